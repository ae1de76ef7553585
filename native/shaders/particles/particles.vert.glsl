#include "particles/speck.glsl"

// Four lists of keys, whose lengths are in `keyCounts` in the same order.
uniform vec4 colorsAndOpacities[16];
uniform vec4 paletteAndSizes[16];
uniform vec4 keyCounts;
// Columns, rows, and 1 if each particle keeps one frame.
uniform vec3 sheet;
uniform float stretch;

// The keys before and after an age, and how far it lies between them.
struct Span {
  int from;
  int to;
  float share;
};

Span spanAt(float age, float count) {
  float at = age * (count - 1.0);
  return Span(int(at), int(min(at + 1.0, count - 1.0)), fract(at));
}

vec4 colorAt(float age, float lot) {
  Span color = spanAt(age, keyCounts.x);
  Span opacity = spanAt(age, keyCounts.y);
  vec3 own = paletteAndSizes[int(lot * keyCounts.z)].rgb;
  return vec4(own * mix(colorsAndOpacities[color.from].rgb, colorsAndOpacities[color.to].rgb, color.share),
              mix(colorsAndOpacities[opacity.from].a, colorsAndOpacities[opacity.to].a, opacity.share));
}

void main() {
  vec4 place = speckTexel(0);
  vec4 motion = speckTexel(1);
  vec4 traits = speckTexel(2);
  float age = place.w;

  Span span = spanAt(age, keyCounts.w);
  vec2 size = vec2(traits.z * mix(paletteAndSizes[span.from].w, paletteAndSizes[span.to].w, span.share));
  float angle = traits.x + traits.y * age / motion.w;
  vec2 up = vec2(-sin(angle), cos(angle));
  if (stretch > 0.0) {
    vec2 streak = stretch * (vec4(motion.xyz, 0.0) * cloudMatrix) * mat2x3(spriteAxes[0], spriteAxes[1]);
    float reach = length(streak);
    if (reach > 0.0) up = streak / reach;
    size.y += reach;
  }
  vec2 offset = mat2(up.y, -up.x, up) * ((speckCorner() - 0.5) * size);
  vPosition = vec4(place.xyz, 1.0) * cloudMatrix + spriteAxes[0] * offset.x + spriteAxes[1] * offset.y;
  gl_Position = viewProjection * vec4(vPosition, 1.0);

  // The lot's low digits choose the frame, so that it does not go with the colour.
  ivec2 grid = ivec2(sheet.xy);
  int frame = min(int((sheet.z > 0.0 ? fract(traits.w * 1024.0) : age) * sheet.x * sheet.y), grid.x * grid.y - 1);
  paintSpeck(colorAt(age, traits.w), vec2(frame % grid.x, grid.y - 1 - frame / grid.x) / sheet.xy, 1.0 / sheet.xy);
}
