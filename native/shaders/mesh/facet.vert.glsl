#include "lighting/shade.glsl"
#include "mesh/deform.glsl"
#include "srgb.glsl"
#include "tone_mapping.glsl"

// Lights a whole flat face at its last corner, and that of a box in its middle: see FacetRule.

uniform mat4 viewProjection;
flat out vec3 vLight;

Vertex corner(out vec3 litPoint) {
  Vertex vertex = Vertex(aPosition, aNormal, vec4(0.0));
#ifdef BOX_CORNER
  // Mirrors the corner into the octant of the eye. Swapping two axes undoes an odd number of mirrorings.
  vec3 towards = handedness * cofactorsOf(iMatrix) * (eye.xyz - vec4(0.0, 0.0, 0.0, eye.w) * iMatrix);
  vec3 signs = step(0.0, towards) * 2.0 - 1.0;
  bool odd = signs.x * signs.y * signs.z < 0.0;
  vertex.position = (odd ? aPosition.yxz : aPosition) * signs;
  vertex.normal = (odd ? aNormal.yxz : aNormal) * signs;
  litPoint = vec4(0.5 * vertex.normal, 1.0) * iMatrix;
#else
  litPoint = vec4(vertex.position, 1.0) * iMatrix;
#endif
  return transformed(vertex, iMatrix, handedness);
}

void main() {
  vec3 litPoint;
  Vertex vertex = corner(litPoint);
  gl_Position = viewProjection * vec4(vertex.position, 1.0);
  vec3 color = iBaseColor.rgb;
#ifdef HAS_COLOR
  color *= aColor.rgb;
#endif
  Surface surface = plainSurface(litPoint, unit(vertex.normal), color, iSurface.xy);
#ifdef DOUBLE_SIDED
  if (dot(surface.normal, surface.view) < 0.0) surface.normal = surface.geometricNormal = -surface.normal;
#endif
  settle(surface);
  vLight = toSrgb(toneMapped(shade(surface) + iEmissive.rgb));
}
