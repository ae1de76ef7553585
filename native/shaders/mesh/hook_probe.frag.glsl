// Never drawn: see HookCode::probe.
#define VARYING in
#include "mesh/hooked_surface.glsl"

layout(location = 0) out vec4 color;

void main() {
  color = vColor + vec4(vNormal, dot(vUv0, vUv0));
#ifdef SURFACE_HOOK
  Surface surface = hookedSurface();
  color += vec4(surface.color + surface.normal + hookedEmission, surface.metalness + surface.roughness + hookedOpacity);
#endif
}
