// Tests draw few pixels with many shaders, so llvmpipe does better to compile them quickly than to optimise them.
process.env.GALLIVM_PERF ??= "nopt";

// The engine promises to need nothing after OpenGL 4.1, so Mesa is held to that, and hides what it can of the rest.
const LATER_EXTENSIONS = [
  "arrays_of_arrays",
  "base_instance",
  "buffer_storage",
  "clip_control",
  "compute_shader",
  "copy_image",
  "derivative_control",
  "enhanced_layouts",
  "explicit_uniform_location",
  "gl_spirv",
  "multi_draw_indirect",
  "polygon_offset_clamp",
  "shader_atomic_counters",
  "shader_draw_parameters",
  "shader_image_load_store",
  "shader_storage_buffer_object",
  "shading_language_420pack",
  "shading_language_packing",
  "texture_buffer_range",
  "texture_compression_bptc",
  "texture_query_levels",
  "texture_view",
];
process.env.MESA_GL_VERSION_OVERRIDE = "4.1";
process.env.MESA_GLSL_VERSION_OVERRIDE = "410";
process.env.MESA_EXTENSION_OVERRIDE = LATER_EXTENSIONS.map((name) => `-GL_ARB_${name}`).join(" ");

export default {
  roots: ["<rootDir>/test"],
  modulePathIgnorePatterns: ["<rootDir>/test/libraries/node_modules/"],
  testMatch: ["**/*.test.js"],
  // Tests are native ES modules, and they run the built files in dist/.
  transform: {},
  maxWorkers: "100%",
  testTimeout: 120_000,
};
