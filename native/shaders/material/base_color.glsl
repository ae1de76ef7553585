#include "mesh/varyings.glsl"

// A material that has the map `fooMap` defines `fooMapUv` as the coordinates to read it at.
#define DECLARE_MAP(name) uniform sampler2D name; uniform mat2x3 name##Transform;

DECLARE_MAP(baseColorMap)
uniform float alphaCutoff;

vec4 baseColor() {
  vec4 color = vBaseColor;
#ifdef HAS_COLOR
  color *= vColor;
#endif
#ifdef baseColorMapUv
  color *= texture(baseColorMap, baseColorMapUv);
#endif
  return color;
}
