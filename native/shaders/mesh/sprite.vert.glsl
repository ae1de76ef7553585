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

void main() {
  vec2 offset = mat2(iEdges) * (aCorner - iCenterAndCovers.xy);
  vPosition = iPositionAndMap.xyz + spriteAxes[0] * offset.x + spriteAxes[1] * offset.y;
  gl_Position = viewProjection * vec4(vPosition, 1.0);
  vUv = iFrame.xy + iFrame.zw * aCorner;
  vFrame = vec4(iFrame.xy, iFrame.xy + iFrame.zw);
  vColor = iColor;
  vCovers = iCenterAndCovers.z;
  vMap = int(iPositionAndMap.w);
}
