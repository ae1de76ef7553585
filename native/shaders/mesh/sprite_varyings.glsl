SPRITE_VARYING vec3 vPosition;
SPRITE_VARYING vec2 vUv;
// The low and high corners of its frame.
flat SPRITE_VARYING vec4 vFrame;
flat SPRITE_VARYING vec4 vColor;
flat SPRITE_VARYING float vCovers;
flat SPRITE_VARYING int vMap;
