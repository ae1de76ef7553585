// What comes before the source of every ShaderPass.
uniform sampler2D inputTexture;
uniform vec2 resolution;
in vec2 uv;
out vec4 outColor;

// These two are left out for a shader that has such a name of its own.
#ifdef GP_sceneDepth
uniform sampler2D gp_distances;
float sceneDepth(vec2 at) {
  ivec2 size = textureSize(gp_distances, 0);
  return texelFetch(gp_distances, clamp(ivec2(at * vec2(size)), ivec2(0), size - 1), 0).r;
}
#endif
#ifdef GP_pixelRatio
uniform float gp_pixelRatio;
#define pixelRatio gp_pixelRatio
#endif
