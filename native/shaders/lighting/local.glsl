#include "common.glsl"

// Point and spot lights. render/local_lighting.cpp lays out their four texels each, and render/light_grid.h the grid.

#ifdef LOCAL_LIGHTS
uniform samplerBuffer lamps;
uniform usamplerBuffer lightGrid;
uniform ivec3 lightGridSize;
uniform vec4 lightGridDepth;
uniform vec2 lightGridScale;
uniform sampler2DArrayShadow lampShadows;

// Where the lamps that may reach a point on this pixel's ray begin and end in the grid's list.
ivec2 lampsNear(vec3 position) {
  float slice = log2(1.0 + max(dot(lightGridDepth, vec4(position, 1.0)), 0.0)) * lightGridScale.y;
  ivec3 cell = min(ivec3(gl_FragCoord.xy * lightGridScale.x, slice), lightGridSize - 1);
  int index = (cell.z * lightGridSize.y + cell.y) * lightGridSize.x + cell.x;
  return ivec2(texelFetch(lightGrid, index).x, texelFetch(lightGrid, index + 1).x);
}

#ifdef LAMP_SHADOWS
// `offset` runs from the lamp to the point, and `map` is what LampShadows::update returns.
float lampShadow(vec3 offset, vec3 normal, vec3 ahead, float reach, vec3 map) {
  const float kNear = 0.05;
  float tangent = abs(map.y);
  float texel = 1.0 / float(textureSize(lampShadows, 0).x);
  // As for a directional light, but texels grow with distance.
  float texelAngle = 2.0 * tangent * texel / map.z;
  float sinLight = sqrt(max(1.0 - square(dot(normal, unit(offset))), 0.0));
  offset += (normal * 2.12 * sinLight * length(offset) - offset) * texelAngle;
  float layer = map.x;
  if (map.y < 0.0) {
    vec3 size = abs(offset);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    ahead = vec3(equal(ivec3(axis), ivec3(0, 1, 2))) * sign(offset);
    layer += float(2 * axis) + 0.5 - 0.5 * dot(ahead, vec3(1.0));
  }
  vec3 right = normalize(cross(ahead, abs(ahead.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
  float depth = max(dot(offset, ahead), 1e-6);
  vec2 uv = (vec2(dot(offset, right), dot(offset, cross(right, ahead))) / (2.0 * tangent * depth) + 0.5) * map.z;
  float reference = (reach + kNear) / reach * (1.0 - kNear / depth) - 2e-7;
  float lit = 0.0;
  for (int i = 0; i < 4; i++) lit += texture(lampShadows, vec4(uv + (vec2(i & 1, i >> 1) - 0.5) * texel, layer, reference));
  return 0.25 * lit;
}
#endif

// The irradiance from an entry of the grid's list on a surface that faces it, by the formulas of KHR_lights_punctual
// and three.js. `light` is set to the direction towards it.
vec3 lampLight(int entry, vec3 position, vec3 normal, bool receivesShadow, float lift, out vec3 light) {
  int at = 4 * int(texelFetch(lightGrid, entry).x);
  vec4 place = texelFetch(lamps, at);
  vec4 intensity = texelFetch(lamps, at + 1);
  vec3 offset = position - place.xyz;
  float distance2 = dot(offset, offset);
  light = -unit(offset);
#ifdef LAMP_DECAYS
  float spread = pow(distance2, 0.5 * intensity.w);
#else
  float spread = distance2;
#endif
  float share = square(saturate(1.0 - square(distance2 / square(place.w)))) / max(spread, 0.01);
  vec4 cone = texelFetch(lamps, at + 2);
  vec4 more = texelFetch(lamps, at + 3);
#ifdef SPOT_LIGHTS
  share *= smoothstep(cone.w, more.w, -dot(light, cone.xyz));
#endif
#ifdef LAMP_SHADOWS
  if (receivesShadow && more.x >= 0.0 && share > 0.0) share *= lampShadow(offset + lift * normal, normal, cone.xyz, place.w, more.xyz);
#endif
  return intensity.rgb * share;
}
#endif
