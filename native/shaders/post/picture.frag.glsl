#include "tone_mapping.glsl"

uniform sampler2D picture;
// The bottom left corner and the size, in pixels.
uniform vec4 place;
uniform float opacity;
out vec4 color;

void main() {
  color = texture(picture, (gl_FragCoord.xy - place.xy) / place.zw);
  color.rgb = min(toneMapped(color.rgb), 1.0);
  color *= opacity;
}
