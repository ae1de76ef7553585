// Converts between pictures (premultiplied, bottom row first) and textures (straight alpha, top row first).
#include "srgb.glsl"

uniform sampler2D source;
out vec4 color;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
#if defined(TO_PICTURE) || defined(TO_TEXTURE) || defined(FLIPPED)
  at.y = textureSize(source, 0).y - 1 - at.y;
#endif
  color = texelFetch(source, at, 0);
#if defined(TO_PICTURE)
  color.rgb *= color.a;
#elif defined(TO_TEXTURE)
  color.rgb /= max(color.a, 1.0 / 255.0);
#endif
#ifdef AS_BYTES
  // A map that holds data reads the bytes that an image of this picture would have.
  color.rgb = toSrgb(color.rgb);
#endif
}
