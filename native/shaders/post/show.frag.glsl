// Tone maps what the effects have made. Without effects, each sample is tone mapped before the mean is taken, and
// most backgrounds not at all. That difference is added back as far as the effects have left a pixel as it was.
#include "post/background_light.glsl"
#include "post/finite.glsl"
#include "post/samples.glsl"

uniform Samples colorSamples;
// The scene before the effects.
uniform sampler2D original;
uniform sampler2D background;

vec3 shown(vec4 light) {
#if TONE_MAPPING == 0
  return min(light.rgb, 1.0);
#else
  // The curve is for straight colours. Light beyond its alpha has been added, and is straight already.
  float cover = max(mix(1.0, light.a, saturate(light.a / max(maxOf(light.rgb), 1e-6))), 1e-6);
  return clamp(toneMapped(light.rgb / cover), 0.0, 1.0) * cover;
#endif
}

vec3 shownWithoutEffects() {
#ifdef PLAIN_BACKGROUND
  vec3 backColor = clamp(texelFetch(background, ivec2(gl_FragCoord.xy), 0).rgb, 0.0, 1.0);
  vec3 backLight = lightShownAs(backColor);
#endif
  vec3 sum = vec3(0.0);
  for (int i = 0; i < kSamples; i++) {
    vec4 light = finiteLight(sampleOf(colorSamples, i));
#ifdef PLAIN_BACKGROUND
    vec3 behind = (1.0 - light.a) * backLight;
    // It has less than that where something has darkened it.
    vec3 left = (1.0 - light.a) * backColor * min((light.rgb + 1e-5) / (behind + 1e-5), 1.0);
    sum += min(left + shown(vec4(max(light.rgb - behind, 0.0), light.a)), 1.0);
#else
    sum += shown(light);
#endif
  }
  return sum / float(kSamples);
}

// The least light about this pixel in each channel, and the most in any.
vec4 rangeIn(sampler2D picture) {
  vec4 range = vec4(vec3(1e9), 0.0);
  for (int i = 0; i < 9; i++) {
    vec3 light = finiteLight(textureLod(picture, uv + vec2(i % 3 - 1, i / 3 - 1) / resolution, 0.0)).rgb;
    range = vec4(min(range.rgb, light), max(range.a, maxOf(light)));
  }
  return range;
}

// 0 where an edge has been blurred or moved away or its dark side glows, and 1 where it has only been dimmed.
vec3 edgeKept() {
  vec4 before = rangeIn(original);
  vec4 after = rangeIn(inputTexture);
  float slack = 0.02 * before.a + 1e-4;
  float dimming = clamp(before.a / max(after.a, 1e-6), 1.0, 2.0);
  float contrast = ((after.a - maxOf(after.rgb)) * dimming + slack) / (before.a - maxOf(before.rgb) + slack);
  return smoothstep(0.3, 0.7, contrast) * (1.0 - clamp(after.rgb - before.rgb, 0.0, 1.0));
}

vec3 hueOf(vec3 light) { return (light + 0.01) / (maxOf(light) + 0.01); }

void main() {
  vec4 after = finiteLight(textureLod(inputTexture, uv, 0.0));
  outColor = vec4(shown(after), after.a);
#if SAMPLES > 0 || defined(PLAIN_BACKGROUND)
  vec4 before = texelFetch(original, ivec2(gl_FragCoord.xy), 0);
  vec3 plain = shown(before);
  vec3 difference = shownWithoutEffects() - plain;
  if (maxOf(abs(difference)) < 1e-4) return;
  // It fades towards black and towards white, and with a change of hue.
  vec3 kept = min((outColor.rgb + 1e-4) / (plain + 1e-4), (1.001 - outColor.rgb) / (1.001 - plain));
  kept *= 1.0 - smoothstep(0.05, 0.5, maxOf(abs(hueOf(after.rgb) - hueOf(before.rgb))));
  outColor.rgb = clamp(outColor.rgb + difference * kept * edgeKept(), 0.0, 1.0);
#endif
}
