#include "material/surface_struct.glsl"
#include "material/transmission.glsl"
#include "mesh/varyings.glsl"

// A script's names start with `user_`: see src/script/api/shader-materials/user-names.ts. To it, v points up.

#ifdef SURFACE_HOOK
struct user_Surface {
  vec3 user_color;
  float user_opacity;
  float user_metalness;
  float user_roughness;
  vec3 user_emissive;
  vec3 user_normal;
  vec2 user_uv;
  vec3 user_worldPosition;
  vec3 user_viewDirection;
  vec2 user_screenUv;
  vec4 user_custom;
};

void user_surface(inout user_Surface s);

uniform vec3 worldOrigin;

// What a Surface has no place for. They are set before it is read, and the hook changes them.
float hookedOpacity;
vec3 hookedEmission;

void runSurfaceHook(inout Surface surface) {
  vec4 clip = viewProjection * vec4(vPosition, 1.0);
  user_Surface s = user_Surface(surface.color, hookedOpacity, surface.metalness, surface.roughness, hookedEmission,
                                surface.normal, vec2(vUv0.x, 1.0 - vUv0.y), vPosition + worldOrigin, surface.view,
                                clip.xy / clip.w * 0.5 + 0.5, vShaderData);
  user_surface(s);
  surface.color = max(s.user_color, 0.0);
  surface.metalness = saturate(s.user_metalness);
  surface.roughness = saturate(s.user_roughness);
  surface.normal = unit(s.user_normal);
  hookedOpacity = s.user_opacity;
  hookedEmission = max(s.user_emissive, 0.0);
}
#endif
