#include "post/pass_prelude.glsl"

// The mean of four filtered reads, `reach` texels from this pixel each way.
vec3 tent(sampler2D picture, float reach) {
  vec2 d = reach / vec2(textureSize(picture, 0));
  return 0.25 * (texture(picture, uv + d) + texture(picture, uv - d) + texture(picture, uv + vec2(d.x, -d.y)) +
                 texture(picture, uv + vec2(-d.x, d.y))).rgb;
}
