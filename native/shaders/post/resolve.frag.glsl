// The mean light of each pixel, for effects.
#include "post/finite.glsl"
#include "post/samples.glsl"

uniform Samples colorSamples;

void main() {
  outColor = vec4(0.0);
  for (int i = 0; i < kSamples; i++) outColor += finiteLight(sampleOf(colorSamples, i)) / float(kSamples);
#ifdef PLAIN_BACKGROUND
  outColor.a = 1.0;
#endif
}
