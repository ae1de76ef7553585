#include "background/direction.glsl"

uniform samplerCube sky;
out vec4 color;

void main() { color = vec4(texture(sky, viewDirection()).rgb, 1.0); }
