#include "lighting/shade.glsl"
#include "mesh/deform.glsl"
#include "srgb.glsl"
#include "tone_mapping.glsl"

// Lights a whole flat face at its last corner: see DrawList::facetsOf.

uniform mat4 viewProjection;
flat out vec3 vLight;

Vertex corner() {
  Vertex vertex = Vertex(aPosition, aNormal, vec4(0.0));
#ifdef BOX_CORNER
  // Mirrors the corner into the octant of the eye. Swapping two axes undoes an odd number of mirrorings.
  vec3 towards = cofactorsOf(iMatrix) * (eye.xyz - vec4(0.0, 0.0, 0.0, eye.w) * iMatrix);
  vec3 signs = step(0.0, towards) * 2.0 - 1.0;
  bool odd = signs.x * signs.y * signs.z < 0.0;
  vertex.position = (odd ? aPosition.yxz : aPosition) * signs;
  vertex.normal = (odd ? aNormal.yxz : aNormal) * signs;
#endif
  return transformed(vertex, iMatrix);
}

void main() {
  Vertex vertex = corner();
  gl_Position = viewProjection * vec4(vertex.position, 1.0);
  vec3 color = iBaseColor.rgb;
#ifdef HAS_COLOR
  color *= aColor.rgb;
#endif
  Surface surface = plainSurface(vertex.position, unit(vertex.normal), color, iSurface.xy);
#ifdef DOUBLE_SIDED
  if (dot(surface.normal, surface.view) < 0.0) surface.normal = surface.geometricNormal = -surface.normal;
#endif
  settle(surface);
  vLight = toneMapped(shade(surface) + iEmissive.rgb);
#ifdef ENCODE_SRGB
  vLight = toSrgb(vLight);
#endif
}
