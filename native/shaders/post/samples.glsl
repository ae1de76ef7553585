// Reads this pixel of a canvas, with or without MSAA.
#include "post/pass_prelude.glsl"

#if SAMPLES > 0
#define Samples sampler2DMS
const int kSamples = SAMPLES;
#else
#define Samples sampler2D
const int kSamples = 1;
#endif

// Without MSAA the index is 0, and counts as the level.
#define sampleOf(samples, index) texelFetch(samples, ivec2(gl_FragCoord.xy), index)
