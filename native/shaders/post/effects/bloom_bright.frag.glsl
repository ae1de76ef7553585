#include "post/effects/bright.glsl"

void main() { outColor = vec4(brightPart(inputAt(uv).rgb), 1.0); }
