#include "post/pass_prelude.glsl"

uniform vec4 part;

void main() { outColor = textureLod(inputTexture, part.xy + uv * part.zw, 0.0); }
