// Reads premultiplied maps, whose clear texels lend no colour to their neighbours.

const vec4 NO_FRAME = vec4(-1e30, -1e30, 1e30, 1e30);
// A blended surface with a cutoff below this only trims what is all but clear, and keeps its soft edges.
const float LEAST_BLENDED_CUTOFF = 0.05;

vec4 straight(vec4 texel) { return vec4(texel.rgb / max(texel.a, 1e-6), texel.a); }

// The straight colour of `filtered`, which was read at `uv`, with an alpha that is fit to be tested.
// A mean of alphas is not: it tends to one value, which passes everywhere or nowhere. So each block of texels that is
// about a pixel wide takes the alpha of one of them, and the same share passes at any distance and any cutoff.
// The choice is fixed to the map, so it does not crawl, and goes by whole rows and columns, so edges do not fray.
vec4 cutOut(sampler2D map, vec4 filtered, vec2 uv, vec2 alongX, vec2 alongY, vec4 frame) {
  vec2 size = vec2(textureSize(map, 0));
  vec2 texelsPerPixel = sqrt(alongX * alongX + alongY * alongY) * size;
  if (filtered.a >= 1.0 || max(texelsPerPixel.x, texelsPerPixel.y) <= 1.0) return straight(filtered);
  vec2 block = exp2(floor(log2(max(texelsPerPixel, 1.0))));
  vec2 index = floor(uv * size / block);
  // Steps of the golden section and of the square root of 2 fall in with no pattern.
  vec2 choice = fract(mod(index, 4096.0) * vec2(0.618034, 0.414214) + 0.5);
  vec2 at = mix(uv, (floor((index + choice) * block) + 0.5) / size, step(2.0, block));
  vec4 chosen = textureLod(map, min(max(at, frame.xy), frame.zw), 0.0);
  // Eight bits keep no colour in what is nearly clear.
  return vec4(straight(filtered.a > 0.03 ? filtered : chosen).rgb, chosen.a);
}
