#define GP_pixelRatio
#include "post/pass_prelude.glsl"

uniform sampler2D mask;
// From outline_rows.frag.glsl: a distance in pixels, and how much of that pixel is covered.
uniform sampler2D rows;
uniform float thickness;
uniform vec3 color;
uniform float opacity;

void main() {
  float width = min(thickness * pixelRatio, 128.0);
  int reach = int(ceil(width));
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float line = 0.0;
  for (int y = max(pixel.y - reach, 0); y <= min(pixel.y + reach, int(resolution.y) - 1); y++) {
    vec2 found = texelFetch(rows, ivec2(pixel.x, y), 0).rg;
    line = max(line, width + found.y - length(vec2(found.x, y - pixel.y)));
  }
  float share = opacity * max(min(line, 1.0) - texelFetch(mask, pixel, 0).r, 0.0);
  outColor = mix(texture(inputTexture, uv), vec4(color, 1.0), share);
}
