uniform sampler2D source;
uniform float radius;
out float share;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(source, pixel, 0).y;
  vec2 sum = vec2(0.0);
  for (int i = 0; i < 16; i++) {
    vec2 other = texelFetch(source, clamp(pixel + ivec2(i & 3, i >> 2) - 2, ivec2(0), textureSize(source, 0) - 1), 0).xy;
    sum += vec2(other.x, 1.0) * max(1.0 - 2.0 * abs(other.y - depth) / radius, 0.0);
  }
  share = sum.x / sum.y;
}
