#define VARYING in
// First, since shading reads its light map.
#include "mesh/hooked_surface.glsl"

#include "lighting/shade.glsl"
#include "tone_mapping.glsl"
#ifdef FOG
#include "lighting/fog.glsl"
#endif

layout(location = 0) out vec4 color;

// The share of the surface's light that the fog lets through.
float clearness = 1.0;

// `covered` is the share of the pixel whose fog has not been drawn already, with what lies behind.
vec3 throughAir(vec3 radiance, float covered) {
#ifdef FOG
  vec4 fog = fogBefore(vPosition, towardsEye(vPosition));
  clearness = 1.0 - fog.a;
  radiance *= clearness;
#ifndef COVERS_NOTHING
  radiance += fog.rgb * covered;
#endif
#endif
  return toneMapped(radiance);
}

vec3 shown(Surface surface, vec3 emitted) {
#if defined(UNLIT) || (defined(NO_FACES) && !defined(HAS_NORMAL))
  return throughAir(surface.color + emitted, 1.0);
#else
  vec3 radiance = shade(surface) + emitted * (1.0 - surface.coat);
  vec3 light = throughAir(radiance, 1.0 - surface.transmission * (1.0 - surface.metalness));
#ifdef HAS_transmissionFactor
  // What lies behind has been tone mapped already.
  light += lightFromBehind(surface) * enteringShare(surface) * surface.transmission * (1.0 - surface.coat);
#endif
  return light;
#endif
}

void main() {
#ifdef SIDES_IN_TURN
  if (facing() == vSkippedSide) discard;
#endif
#ifdef SURFACE_HOOK
  Surface surface = hookedSurface();
  color = vec4(shown(surface, hookedEmission), 1.0);
  float opacity = hookedOpacity;
#else
  vec4 base = baseColor();
  color = vec4(shown(readSurface(base.rgb), emission()), 1.0);
  float opacity = base.a;
#endif
#ifdef ALPHA_MASK
  // After the last texture read, whose derivatives need the neighbouring pixels.
  if (opacity < alphaCutoff) discard;
#endif
#if defined(MULTIPLIES)
  color.a = clearness;
#elif defined(COVERS_NOTHING)
  color.a = 0.0;
#endif
#ifdef ALPHA_BLEND
  color *= saturate(opacity);
#endif
}
