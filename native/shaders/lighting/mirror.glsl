#include "eye.glsl"
#include "material/surface_struct.glsl"

// What a Reflector sees, with mipmaps.
uniform sampler2D mirror;
// To the unit square around the origin.
uniform mat3x4 worldToMirror;
uniform vec3 mirrorNormal;
uniform mat4 mirrorViewProjection;

// The light from `direction` that the mirror knows of; in alpha, whether this surface is part of the mirror.
vec4 planarReflection(Surface surface, vec3 direction, float roughness) {
  // The picture has no depth, so a bump bends the ray as if all that it shows were as far off as the eye, or one unit
  // for an orthographic camera. The mirrored eye then sees that point through one half as far along.
  float reach = mix(1.0, 0.5 * distance(eye.xyz, surface.position), eye.w);
  vec3 bend = reach * (direction - reflect(-surface.view, mirrorNormal));
  vec4 clip = mirrorViewProjection * vec4(surface.position + bend, 1.0);
  float level = log2(0.35 * roughness * roughness * float(textureSize(mirror, 0).y));
  vec2 place = (vec4(surface.position, 1.0) * worldToMirror).xy;
  bool inside = all(lessThanEqual(abs(place), vec2(0.5001)));
  float parallel = smoothstep(0.7, 0.9, dot(surface.geometricNormal, mirrorNormal));
  return vec4(textureLod(mirror, clip.xy / clip.w * 0.5 + 0.5, level).rgb, inside ? parallel : 0.0);
}
