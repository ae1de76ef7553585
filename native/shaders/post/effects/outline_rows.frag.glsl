// How far the nearest masked pixel of this row is. One that is partly covered counts as further.
#define GP_pixelRatio
#include "post/pass_prelude.glsl"

uniform sampler2D mask;
uniform float thickness;
uniform bool throughWalls;

void main() {
  int reach = int(ceil(min(thickness * pixelRatio, 128.0)));
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec2 nearest = vec2(1000.0, 0.0);
  for (int x = max(pixel.x - reach, 0); x <= min(pixel.x + reach, int(resolution.x) - 1); x++) {
    vec2 covers = texelFetch(mask, ivec2(x, pixel.y), 0).rg;
    float cover = throughWalls ? covers.r : covers.g;
    vec2 found = vec2(abs(x - pixel.x), cover);
    if (cover > 0.0 && found.x - found.y < nearest.x - nearest.y) nearest = found;
  }
  outColor = vec4(nearest, 0.0, 1.0);
}
