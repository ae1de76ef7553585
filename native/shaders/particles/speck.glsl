#define SPRITE_VARYING out
#include "mesh/sprite_varyings.glsl"

// What the vertex shaders of clouds share. A speck is six vertices with no attributes, and is shaded as a sprite.

// Speck in scene/cloud.h.
uniform samplerBuffer specks;
uniform mat3x4 cloudMatrix;
uniform vec4 cloudColor;
uniform float covers;
uniform mat4 viewProjection;
// Rightwards and upwards, in the world.
uniform vec3 spriteAxes[2];
uniform mat2x3 spriteTransforms[SPRITE_MAPS];
// 0, or -1 where there is no texture.
uniform float cloudMap;

vec4 speckTexel(int index) { return texelFetch(specks, gl_VertexID / 6 * 3 + index); }

// From (0, 0) at the bottom left to (1, 1).
vec2 speckCorner() {
  int vertex = gl_VertexID % 6;
  int corner = vertex < 3 ? vertex : vertex - 2;
  return vec2(corner & 1, corner >> 1);
}

// The frame is a part of the texture, from the bottom left.
void paintSpeck(vec4 color, vec2 frameStart, vec2 frameSize) {
  mat2x3 transform = spriteTransforms[0];
  vUv = vec3(frameStart + frameSize * speckCorner(), 1.0) * transform;
  vec2 middle = vec3(frameStart + 0.5 * frameSize, 1.0) * transform;
  vec2 reach = 0.5 * frameSize * mat2(abs(transform[0].xy), abs(transform[1].xy));
  vFrame = vec4(middle - reach, middle + reach);
  vColor = color * cloudColor;
  vCovers = covers;
  vMap = int(cloudMap);
}
