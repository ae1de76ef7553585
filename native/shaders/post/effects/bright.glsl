#include "common.glsl"
#include "post/effects/input.glsl"

uniform float threshold;

// What lies above the threshold, in the same hue.
vec3 brightPart(vec3 light) { return light * (max(maxOf(light) - threshold, 0.0) / max(maxOf(light), 1e-6)); }
