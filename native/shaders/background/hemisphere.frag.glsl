#include "background/direction.glsl"
#include "hemisphere.glsl"

out vec4 color;

void main() { color = vec4(hemisphere(viewDirection()), 1.0); }
