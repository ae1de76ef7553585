// Makes a mipmap from the level above it. Each texel is the mean of all that it covers, as in image/mipmap.cpp.

#ifdef CUBE
uniform samplerCube source;
uniform mat3 faceAxes;
#else
uniform sampler2D source;
#endif
uniform vec2 sourceSize;
out vec4 color;

vec4 texelAt(vec2 texel) {
  vec2 uv = (texel + 0.5) / sourceSize;
#ifdef CUBE
  return textureLod(source, faceAxes * vec3(2.0 * uv - 1.0, 1.0), 0.0);
#else
  return textureLod(source, uv, 0.0);
#endif
}

void main() {
  vec2 span = sourceSize / max(floor(sourceSize / 2.0), 1.0);
  vec2 at = floor(gl_FragCoord.xy);
  color = vec4(0.0);
  for (int y = 0; y < 3; y++) {
    for (int x = 0; x < 3; x++) {
      vec2 texel = 2.0 * at + vec2(x, y);
      vec2 share = max(min(texel + 1.0, (at + 1.0) * span) - max(texel, at * span), 0.0) / span;
      color += share.x * share.y * texelAt(min(texel, sourceSize - 1.0));
    }
  }
}
