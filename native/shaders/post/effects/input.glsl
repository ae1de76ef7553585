#include "post/finite.glsl"
#include "post/pass_prelude.glsl"

// The nearest pixel of the input. Filtering would let a NaN or another depth's colour in from its neighbours.
vec4 inputAt(vec2 at) {
  ivec2 size = textureSize(inputTexture, 0);
  return finiteLight(texelFetch(inputTexture, clamp(ivec2(at * vec2(size)), ivec2(0), size - 1), 0));
}
