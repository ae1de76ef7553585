#define SPRITE_VARYING in
#include "common.glsl"
#include "material/cut_out.glsl"
#include "mesh/sprite_varyings.glsl"
#include "tone_mapping.glsl"
#ifdef FOG
#include "lighting/fog.glsl"
#endif

// Premultiplied, so that filtering leaves no dark fringes.
uniform sampler2D spriteMaps[SPRITE_MAPS];
uniform float alphaCutoff;
out vec4 color;

vec4 readFrame(sampler2D map, vec2 alongX, vec2 alongY) {
  // Half a texel in from the edge, the next frame does not show.
  vec2 inset = 0.5 / vec2(textureSize(map, 0));
  vec4 frame = vFrame + vec4(inset, -inset);
  vec2 uv = min(max(vUv, frame.xy), frame.zw);
  vec4 texel = textureGrad(map, uv, alongX, alongY);
#ifdef ALPHA_MASK
  if (alphaCutoff >= LEAST_BLENDED_CUTOFF) return cutOut(map, texel, uv, alongX, alongY, frame);
#endif
  return straight(texel);
}

// An array of samplers cannot be indexed by what differs between instances.
#define READ(i) if (vMap == i) texel = readFrame(spriteMaps[i], alongX, alongY);

void main() {
  vec2 alongX = dFdx(vUv);
  vec2 alongY = dFdy(vUv);
  vec4 texel = vec4(1.0);
  READ(0)
#if SPRITE_MAPS > 1
  READ(1) READ(2) READ(3)
#endif
#if SPRITE_MAPS > 4
  READ(4) READ(5) READ(6) READ(7)
#endif
  vec3 light = vColor.rgb * texel.rgb;
  float alpha = saturate(texel.a * vColor.a);
#ifdef ALPHA_MASK
  if (alpha < alphaCutoff) discard;
#endif
  float clearness = 1.0;
#ifdef FOG
  vec4 fog = fogBefore(vPosition, unit(eye.xyz - vPosition * eye.w));
  clearness = 1.0 - fog.a;
  light = light * clearness + fog.rgb * vCovers;
#endif
#ifdef MULTIPLIES
  color = vec4(toneMapped(light), clearness) * alpha;
#else
  color = vec4(toneMapped(light), vCovers) * alpha;
#endif
}
