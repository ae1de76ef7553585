#include "common.glsl"

// The maps of all directional lights, the size of a texel in them, and its inverse.
uniform sampler2DArrayShadow shadowMaps;
uniform vec2 shadowTexel;
uniform vec2 shadowTexels;

// One map: see SunLighting::describeShadows.
struct Cascade {
  // From the light's axes to the layer's coordinates and depth.
  vec3 scale;
  vec3 offset;
  // The part of the layer that it fills.
  vec2 share;
  float layer;
  // A texel's larger side, in the world.
  float texelSide;
  float bias;
  // The depth in the view up to which it serves.
  float end;
};

// A point of a surface, along a light's axes. The light looks along -z.
struct Receiver {
  vec3 position;
  vec3 normal;
  // How far its position moves from pixel to pixel, rightwards and then upwards.
  vec4 steps;
  // False where it sends none of this light to the eye, shadowed or not.
  bool isLit;
};

bool isInMap(Cascade cascade, vec3 at) {
  return all(lessThanEqual(abs(at - 0.5 * vec3(cascade.share, 1.0)), 0.5 * vec3(cascade.share, 1.0)));
}

float compareInMap(Cascade cascade, vec3 at) { return texture(shadowMaps, vec4(at.xy, cascade.layer, at.z)); }

vec3 placeInMap(Cascade cascade, Receiver point) {
  // The filter reaches 1.5 texels each way, and so 2.12 diagonally. Lifting the point by the height that a slope
  // gains over that distance leaves no acne.
  float lift = 2.12 * cascade.texelSide * length(point.normal.xy);
  return (point.position + point.normal * lift) * cascade.scale + cascade.offset - vec3(0.0, 0.0, cascade.bias);
}

// How much of a light reaches a point: a tent filter three texels wide, from four bilinear comparisons. As texels
// shrink to the size of pixels it narrows to one comparison, which is then as wide on the screen.
float shadow(Cascade cascade, Receiver point) {
  vec3 at = placeInMap(cascade, point);
  vec4 steps = point.steps * (cascade.scale.xy * shadowTexels).xyxy;
  bool matters = point.isLit && isInMap(cascade, at);
  float width = matters ? saturate(2.0 - 2.0 * sqrt(min(dot(steps.xy, steps.xy), dot(steps.zw, steps.zw)))) : 0.0;
#ifdef EVERY_TAP
  float taps = 4.0;
#else
  float taps = 1.0 + 3.0 * ceil(width);
#endif
  vec2 reach = vec2(0.5 * width);
  float lit = 0.0;
  float taken = 0.0;
  // A software rasteriser runs both sides of a branch, but does leave a loop.
  do {
    lit += compareInMap(cascade, at + vec3(reach * shadowTexel, 0.0));
    reach = vec2(-reach.y, reach.x);
  } while (++taken < taps);
  return matters ? lit / taps : 1.0;
}
