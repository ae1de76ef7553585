#include "common.glsl"
#include "mesh/varyings.glsl"

// 1 on a front face, -1 on a back face.
float facing() {
#ifdef DOUBLE_SIDED
  return gl_FrontFacing ? 1.0 : -1.0;
#else
  return 1.0;
#endif
}

// The normal of the side that is seen, before any map.
vec3 geometricNormal() {
#ifdef HAS_NORMAL
  return unit(vNormal) * facing();
#else
  return unit(cross(dFdx(vPosition), dFdy(vPosition)));
#endif
}

// The tangent, the bitangent, which points up the picture, and the normal, for the side that is seen.
mat3 tangentFrame(vec3 normal, vec2 uv) {
  vec3 front = normal * facing();
#ifdef HAS_TANGENT
  vec3 tangent = unit(vTangent.xyz);
  vec3 bitangent = cross(front, tangent) * vTangent.w;
#else
  vec2 uvX = dFdx(uv);
  vec2 uvY = dFdy(uv);
  float winding = sign(uvX.x * uvY.y - uvY.x * uvX.y);
  vec3 alongU = (dFdx(vPosition) * uvY.y - dFdy(vPosition) * uvX.y) * winding;
  vec3 alongV = (dFdy(vPosition) * uvX.x - dFdx(vPosition) * uvY.x) * winding;
  vec3 tangent = unit(alongU - front * dot(front, alongU));
  vec3 bitangent = cross(front, tangent);
  bitangent *= -sign(dot(bitangent, alongV));
#endif
  return mat3(tangent, bitangent, front) * facing();
}

// Bends a geometric normal by a tangent-space normal map.
vec3 mappedNormal(vec3 normal, sampler2D map, vec2 uv, float scale) {
  vec3 texel = texture(map, uv).xyz * 2.0 - 1.0;
#ifdef MAP_LACKS_BLUE
  if (texel.z == -1.0) texel.z = sqrt(max(1.0 - dot(texel.xy, texel.xy), 0.0));
#endif
  return unit(tangentFrame(normal, uv) * vec3(texel.xy * scale, texel.z));
}
