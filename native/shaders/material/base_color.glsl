#include "material/cut_out.glsl"
#include "mesh/varyings.glsl"

// A material that has the map `fooMap` defines `fooMapUv` as the coordinates to read it at.
#define DECLARE_MAP(name) uniform sampler2D name; uniform mat2x3 name##Transform;

DECLARE_MAP(baseColorMap)
uniform float alphaCutoff;

#ifdef baseColorMapUv
// It is premultiplied where its alpha counts: see MaterialData::encodingOf.
vec4 readBaseColorMap(vec2 uv) {
  vec4 texel = texture(baseColorMap, uv);
#if defined(ALPHA_BLEND) && !defined(COVERAGE_ONLY)
  if (alphaCutoff < LEAST_BLENDED_CUTOFF) return straight(texel);
#endif
#if defined(ALPHA_MASK) || defined(ALPHA_BLEND)
  texel = cutOut(baseColorMap, texel, uv, dFdx(uv), dFdy(uv), NO_FRAME);
#endif
  return texel;
}
#endif

vec4 baseColor() {
  vec4 color = vBaseColor;
#ifdef HAS_COLOR
  color *= vColor;
#endif
#ifdef baseColorMapUv
  color *= readBaseColorMap(baseColorMapUv);
#endif
  return color;
}
