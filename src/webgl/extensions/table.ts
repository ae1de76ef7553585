// The extensions that browsers expose, and what each needs of ANGLE.
import { instancedMethods, MULTI_DRAW } from "../api/drawing.js";
import { attach, drawBuffers } from "../api/framebuffers.js";
import { on } from "../api/programs.js";
import { queryCounter, queryMethods } from "../api/queries.js";
import { vertexArrayMethods } from "../api/vertices.js";
import * as GL from "../constants/index.js";
import { run, type Constants } from "../constants/published.js";
import { enums, type Role } from "../core/allowed.js";
import type { Resource } from "../core/resources.js";
import { action, query, RUNS, type Methods } from "../idl/methods.js";

export interface Extension {
  /** The one version of WebGL that has it. By default, both do. */
  version?: 1 | 2;
  /** ANGLE's extensions without their `GL_`, where `a|b` is either. By default, the one of the same name. */
  needs?: string[];
  /** Those that are enabled too if ANGLE has them. */
  wants?: string[];
  /** WebGL's extensions that are enabled with it, where they exist. */
  implies?: string[];
  /** Its constants, by the role in which the context then takes them. */
  constants?: Partial<Record<Role | "other", Constants>>;
  /** Other enums that it lets the context take, in each version. */
  allows?(version: 1 | 2): Partial<Record<Role, number[]>>;
  methods?: Methods;
}

/** Names with successive numbers. */
const from = (first: number, pattern: string, parts: string): Constants =>
  Object.fromEntries(parts.split(" ").map((part, i) => [pattern.replace("#", part), first + i]));

const compressed = (needs: string[], ...groups: Constants[]): Extension => ({
  needs,
  constants: { compressedFormat: Object.assign({}, ...groups) as Constants },
});

const ASTC_BLOCKS = "4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12";
const ETC_FORMATS = `R11_EAC SIGNED_R11_EAC RG11_EAC SIGNED_RG11_EAC RGB8_ETC2 SRGB8_ETC2 RGB8_PUNCHTHROUGH_ALPHA1_ETC2 \
SRGB8_PUNCHTHROUGH_ALPHA1_ETC2 RGBA8_ETC2_EAC SRGB8_ALPHA8_ETC2_EAC`;

const FLOAT_ATTACHMENTS = {
  attachmentParameter: { FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT: GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE },
  other: { UNSIGNED_NORMALIZED_EXT: GL.UNSIGNED_NORMALIZED },
};

const timers = (others: Constants): Extension => ({
  needs: ["EXT_disjoint_timer_query"],
  constants: {
    queryTarget: { TIME_ELAPSED_EXT: GL.TIME_ELAPSED },
    special: { TIMESTAMP_EXT: GL.TIMESTAMP },
    boolean: { GPU_DISJOINT_EXT: 0x8fbb },
    other: { QUERY_COUNTER_BITS_EXT: GL.QUERY_COUNTER_BITS, ...others },
  },
});

const NORM16_RENDERABLE = { R16_EXT: 0x822a, RG16_EXT: 0x822c, RGBA16_EXT: 0x805b };
const NORM16_SIGNED = from(0x8f98, "#16_SNORM_EXT", "R RG RGB RGBA");

export const EXTENSIONS: Record<string, Extension> = {
  ANGLE_instanced_arrays: {
    version: 1,
    constants: { attributeParameter: { VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE: GL.VERTEX_ATTRIB_ARRAY_DIVISOR } },
    methods: { ...instancedMethods("ANGLE"), vertexAttribDivisorANGLE: "u u" },
  },
  EXT_blend_minmax: { version: 1, constants: { other: { MIN_EXT: GL.MIN, MAX_EXT: GL.MAX } } },
  EXT_clip_control: {
    constants: {
      integer: { CLIP_ORIGIN_EXT: 0x935c, CLIP_DEPTH_MODE_EXT: 0x935d },
      other: {
        LOWER_LEFT_EXT: 0x8ca1,
        UPPER_LEFT_EXT: 0x8ca2,
        NEGATIVE_ONE_TO_ONE_EXT: 0x935e,
        ZERO_TO_ONE_EXT: 0x935f,
      },
    },
    methods: { clipControlEXT: "u u" },
  },
  EXT_color_buffer_float: {
    version: 2,
    implies: ["EXT_float_blend"],
    allows: () => ({ renderbufferFormat: enums("R16F RG16F RGBA16F R32F RG32F RGBA32F R11F_G11F_B10F") }),
  },
  EXT_color_buffer_half_float: {
    constants: {
      ...FLOAT_ATTACHMENTS,
      other: { ...FLOAT_ATTACHMENTS.other, RGBA16F_EXT: GL.RGBA16F, RGB16F_EXT: GL.RGB16F },
    },
    allows: (version) => ({ renderbufferFormat: enums(version === 1 ? "RGB16F RGBA16F" : "R16F RG16F RGBA16F") }),
  },
  EXT_conservative_depth: { version: 2 },
  EXT_depth_clamp: { constants: { capability: { DEPTH_CLAMP_EXT: 0x864f } } },
  EXT_disjoint_timer_query: {
    version: 1,
    ...timers(from(GL.CURRENT_QUERY, "#_EXT", "CURRENT_QUERY QUERY_RESULT QUERY_RESULT_AVAILABLE")),
    methods: { ...queryMethods("EXT"), ...queryCounter("TimerQueryEXT") },
  },
  EXT_disjoint_timer_query_webgl2: { version: 2, ...timers({}), methods: queryCounter("Query") },
  EXT_float_blend: {},
  EXT_frag_depth: { version: 1 },
  EXT_polygon_offset_clamp: {
    constants: { float: { POLYGON_OFFSET_CLAMP_EXT: 0x8e1b } },
    methods: { polygonOffsetClampEXT: "f f f" },
  },
  EXT_render_snorm: {
    version: 2,
    allows: () => ({ renderbufferFormat: [...enums("R8_SNORM RG8_SNORM RGBA8_SNORM"), 0x8f98, 0x8f99, 0x8f9b] }),
  },
  EXT_shader_texture_lod: { version: 1 },
  EXT_sRGB: {
    version: 1,
    constants: {
      textureFormat: { SRGB_EXT: GL.SRGB, SRGB_ALPHA_EXT: GL.SRGB_ALPHA },
      renderbufferFormat: { SRGB8_ALPHA8_EXT: GL.SRGB8_ALPHA8 },
      attachmentParameter: { FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT: GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING },
    },
  },
  EXT_texture_compression_bptc: compressed(
    ["EXT_texture_compression_bptc"],
    from(
      0x8e8c,
      "COMPRESSED_#_EXT",
      "RGBA_BPTC_UNORM SRGB_ALPHA_BPTC_UNORM RGB_BPTC_SIGNED_FLOAT RGB_BPTC_UNSIGNED_FLOAT",
    ),
  ),
  EXT_texture_compression_rgtc: compressed(
    ["EXT_texture_compression_rgtc"],
    from(0x8dbb, "COMPRESSED_#_EXT", "RED_RGTC1 SIGNED_RED_RGTC1 RED_GREEN_RGTC2 SIGNED_RED_GREEN_RGTC2"),
  ),
  EXT_texture_filter_anisotropic: {
    constants: {
      textureParameter: { TEXTURE_MAX_ANISOTROPY_EXT: GL.TEXTURE_MAX_ANISOTROPY },
      float: { MAX_TEXTURE_MAX_ANISOTROPY_EXT: 0x84ff },
    },
    allows: () => ({ samplerParameter: [GL.TEXTURE_MAX_ANISOTROPY] }),
  },
  EXT_texture_mirror_clamp_to_edge: { constants: { other: { MIRROR_CLAMP_TO_EDGE_EXT: 0x8743 } } },
  EXT_texture_norm16: {
    version: 2,
    constants: { renderbufferFormat: NORM16_RENDERABLE, other: { RGB16_EXT: 0x8054, ...NORM16_SIGNED } },
  },
  KHR_parallel_shader_compile: { constants: { other: { COMPLETION_STATUS_KHR: GL.COMPLETION_STATUS } } },
  NV_shader_noperspective_interpolation: { version: 2 },
  OES_draw_buffers_indexed: {
    version: 2,
    methods: {
      enableiOES: "u u",
      disableiOES: "u u",
      blendEquationiOES: "u u",
      blendEquationSeparateiOES: "u u u",
      blendFunciOES: "u u u",
      blendFuncSeparateiOES: "u u u u u",
      colorMaskiOES: "u b b b b",
    },
  },
  OES_element_index_uint: { version: 1 },
  OES_fbo_render_mipmap: { version: 1 },
  OES_sample_variables: { version: 2 },
  OES_shader_multisample_interpolation: {
    version: 2,
    constants: {
      float: from(0x8e5b, "#_FRAGMENT_INTERPOLATION_OFFSET_OES", "MIN MAX"),
      limit: { FRAGMENT_INTERPOLATION_OFFSET_BITS_OES: 0x8e5d },
    },
  },
  OES_standard_derivatives: {
    version: 1,
    constants: { hint: { FRAGMENT_SHADER_DERIVATIVE_HINT_OES: GL.FRAGMENT_SHADER_DERIVATIVE_HINT } },
  },
  OES_texture_float: { version: 1, implies: ["WEBGL_color_buffer_float"], allows: () => ({ textureType: [GL.FLOAT] }) },
  OES_texture_float_linear: {},
  OES_texture_half_float: {
    version: 1,
    implies: ["EXT_color_buffer_half_float"],
    constants: { textureType: { HALF_FLOAT_OES: GL.HALF_FLOAT_OES } },
  },
  OES_texture_half_float_linear: { version: 1 },
  OES_vertex_array_object: {
    version: 1,
    constants: { special: { VERTEX_ARRAY_BINDING_OES: GL.VERTEX_ARRAY_BINDING } },
    methods: vertexArrayMethods("OES"),
  },
  OVR_multiview2: {
    version: 2,
    constants: {
      attachmentParameter: {
        FRAMEBUFFER_ATTACHMENT_TEXTURE_NUM_VIEWS_OVR: 0x9630,
        FRAMEBUFFER_ATTACHMENT_TEXTURE_BASE_VIEW_INDEX_OVR: 0x9632,
      },
      limit: { MAX_VIEWS_OVR: 0x9631 },
      other: { FRAMEBUFFER_INCOMPLETE_VIEW_TARGETS_OVR: 0x9633 },
    },
    methods: {
      framebufferTextureMultiviewOVR: action(
        "u u Texture? i i i",
        (c, target: number, point: number, texture: Resource | null, ...views: number[]) =>
          attach(c, target, point, texture, false, () =>
            c.gl.framebufferTextureMultiviewOVR(target, point, texture?.name ?? 0, ...views),
          ),
      ),
    },
  },
  WEBGL_blend_func_extended: {
    needs: ["EXT_blend_func_extended"],
    constants: {
      limit: { MAX_DUAL_SOURCE_DRAW_BUFFERS_WEBGL: 0x88fc },
      other: {
        SRC1_ALPHA_WEBGL: 0x8589,
        ...from(0x88f9, "#_WEBGL", "SRC1_COLOR ONE_MINUS_SRC1_COLOR ONE_MINUS_SRC1_ALPHA"),
      },
    },
  },
  WEBGL_clip_cull_distance: {
    version: 2,
    needs: ["ANGLE_clip_cull_distance"],
    constants: {
      limit: {
        MAX_CLIP_DISTANCES_WEBGL: 0x0d32,
        MAX_CULL_DISTANCES_WEBGL: 0x82f9,
        MAX_COMBINED_CLIP_AND_CULL_DISTANCES_WEBGL: 0x82fa,
      },
      capability: run("CLIP_DISTANCE#_WEBGL", 0x3000, 8),
    },
  },
  WEBGL_color_buffer_float: {
    version: 1,
    needs: ["CHROMIUM_color_buffer_float_rgba"],
    wants: ["CHROMIUM_color_buffer_float_rgb"],
    implies: ["EXT_float_blend"],
    constants: { ...FLOAT_ATTACHMENTS, renderbufferFormat: { RGBA32F_EXT: GL.RGBA32F } },
  },
  WEBGL_compressed_texture_astc: {
    ...compressed(
      ["KHR_texture_compression_astc_ldr"],
      from(0x93b0, "COMPRESSED_RGBA_ASTC_#_KHR", ASTC_BLOCKS),
      from(0x93d0, "COMPRESSED_SRGB8_ALPHA8_ASTC_#_KHR", ASTC_BLOCKS),
    ),
    wants: ["KHR_texture_compression_astc_hdr"],
    methods: {
      getSupportedProfiles: query("", (c) =>
        c.offered.has("GL_KHR_texture_compression_astc_hdr") ? ["ldr", "hdr"] : ["ldr"],
      ),
    },
  },
  WEBGL_compressed_texture_etc: compressed(["ANGLE_compressed_texture_etc"], from(0x9270, "COMPRESSED_#", ETC_FORMATS)),
  WEBGL_compressed_texture_etc1: compressed(["OES_compressed_ETC1_RGB8_texture"], {
    COMPRESSED_RGB_ETC1_WEBGL: 0x8d64,
  }),
  WEBGL_compressed_texture_pvrtc: compressed(
    ["IMG_texture_compression_pvrtc"],
    from(0x8c00, "COMPRESSED_#BPPV1_IMG", "RGB_PVRTC_4 RGB_PVRTC_2 RGBA_PVRTC_4 RGBA_PVRTC_2"),
  ),
  WEBGL_compressed_texture_s3tc: compressed(
    ["EXT_texture_compression_dxt1", "ANGLE_texture_compression_dxt3", "ANGLE_texture_compression_dxt5"],
    from(0x83f0, "COMPRESSED_#_EXT", "RGB_S3TC_DXT1 RGBA_S3TC_DXT1 RGBA_S3TC_DXT3 RGBA_S3TC_DXT5"),
  ),
  WEBGL_compressed_texture_s3tc_srgb: compressed(
    ["EXT_texture_compression_s3tc_srgb"],
    from(0x8c4c, "COMPRESSED_SRGB_#_EXT", "S3TC_DXT1 ALPHA_S3TC_DXT1 ALPHA_S3TC_DXT3 ALPHA_S3TC_DXT5"),
  ),
  WEBGL_debug_renderer_info: {
    needs: [],
    constants: {
      special: { UNMASKED_VENDOR_WEBGL: GL.UNMASKED_VENDOR, UNMASKED_RENDERER_WEBGL: GL.UNMASKED_RENDERER },
    },
  },
  WEBGL_debug_shaders: {
    needs: ["ANGLE_translated_shader_source"],
    methods: {
      getTranslatedShaderSource: on("Shader", (c, shader) => c.gl.getTranslatedShaderSourceANGLE(shader.name), ""),
    },
  },
  WEBGL_depth_texture: {
    version: 1,
    needs: ["ANGLE_depth_texture|OES_depth_texture"],
    constants: { textureType: { UNSIGNED_INT_24_8_WEBGL: GL.UNSIGNED_INT_24_8 } },
    allows: () => ({
      textureFormat: enums("DEPTH_COMPONENT DEPTH_STENCIL"),
      textureType: enums("UNSIGNED_SHORT UNSIGNED_INT"),
    }),
  },
  WEBGL_draw_buffers: {
    version: 1,
    needs: ["EXT_draw_buffers"],
    constants: {
      limit: { MAX_COLOR_ATTACHMENTS_WEBGL: GL.MAX_COLOR_ATTACHMENTS, MAX_DRAW_BUFFERS_WEBGL: GL.MAX_DRAW_BUFFERS },
      other: {
        ...run("COLOR_ATTACHMENT#_WEBGL", GL.COLOR_ATTACHMENT0, 16),
        ...run("DRAW_BUFFER#_WEBGL", GL.DRAW_BUFFER0, 16),
      },
    },
    methods: { drawBuffersWEBGL: drawBuffers },
  },
  WEBGL_lose_context: {
    needs: [],
    methods: {
      loseContext: query(
        "",
        (c) => void (c.isLost ? c.invalidOperation("the context is lost already") : c.lose("")),
        RUNS,
      ),
      restoreContext: query(
        "",
        (c) =>
          void (c.restore() || c.invalidOperation("the context is not lost, or no listener prevented the default")),
        RUNS,
      ),
    },
  },
  WEBGL_multi_draw: { needs: ["ANGLE_multi_draw"], implies: ["ANGLE_instanced_arrays"], methods: MULTI_DRAW },
  WEBGL_polygon_mode: {
    needs: ["ANGLE_polygon_mode"],
    constants: {
      integer: { POLYGON_MODE_WEBGL: 0x0b40 },
      capability: { POLYGON_OFFSET_LINE_WEBGL: 0x2a02 },
      other: { LINE_WEBGL: 0x1b01, FILL_WEBGL: 0x1b02 },
    },
    methods: { polygonModeWEBGL: action("u u", "polygonModeANGLE") },
  },
  WEBGL_provoking_vertex: {
    version: 2,
    needs: ["ANGLE_provoking_vertex"],
    constants: {
      integer: { PROVOKING_VERTEX_WEBGL: 0x8e4f },
      other: from(0x8e4d, "#_VERTEX_CONVENTION_WEBGL", "FIRST LAST"),
    },
    methods: { provokingVertexWEBGL: action("u", "provokingVertexANGLE") },
  },
  WEBGL_render_shared_exponent: {
    version: 2,
    needs: ["QCOM_render_shared_exponent"],
    allows: () => ({ renderbufferFormat: [GL.RGB9_E5] }),
  },
  WEBGL_stencil_texturing: {
    version: 2,
    needs: ["ANGLE_stencil_texturing"],
    constants: {
      textureParameter: { DEPTH_STENCIL_TEXTURE_MODE_WEBGL: 0x90ea },
      other: { STENCIL_INDEX_WEBGL: 0x1901 },
    },
  },
};
