#define SPRITE_VARYING out
#include "mesh/sprite_varyings.glsl"

layout(location = 0) in vec2 aCorner;

// SpriteInstance in scene/sprite.h.
layout(location = 8) in vec4 iPositionAndMap;
layout(location = 9) in vec4 iEdges;
layout(location = 10) in vec4 iFrame;
layout(location = 11) in vec4 iColor;
layout(location = 12) in vec3 iCenterAndCovers;

uniform mat4 viewProjection;
// Rightwards and upwards, in the world.
uniform vec3 spriteAxes[2];
// Of each texture's coordinates.
uniform mat2x3 spriteTransforms[SPRITE_MAPS];

void main() {
  vec2 offset = mat2(iEdges) * (aCorner - iCenterAndCovers.xy);
  vPosition = iPositionAndMap.xyz + spriteAxes[0] * offset.x + spriteAxes[1] * offset.y;
  gl_Position = viewProjection * vec4(vPosition, 1.0);
  vMap = int(iPositionAndMap.w);
  mat2x3 transform = spriteTransforms[max(vMap, 0)];
  vUv = vec3(iFrame.xy + iFrame.zw * aCorner, 1.0) * transform;
  vec2 middle = vec3(iFrame.xy + 0.5 * iFrame.zw, 1.0) * transform;
  vec2 reach = 0.5 * iFrame.zw * mat2(abs(transform[0].xy), abs(transform[1].xy));
  vFrame = vec4(middle - reach, middle + reach);
  vColor = iColor;
  vCovers = iCenterAndCovers.z;
}
