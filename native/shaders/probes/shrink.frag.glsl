// Copies a texture to a small canvas as linear light. The mipmaps do the averaging.
#include "material/cut_out.glsl"

in vec2 vClip;
uniform sampler2D source;
out vec4 color;

void main() {
  vec2 uv = vClip * 0.5 + 0.5;
  color = texture(source, uv);
#if defined(CUTS_OUT)
  color = cutOut(source, color, uv, dFdx(uv), dFdy(uv), NO_FRAME);
#elif defined(PREMULTIPLIED)
  color = straight(color);
#endif
}
