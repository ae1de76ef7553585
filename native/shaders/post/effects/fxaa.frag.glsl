// After Timothy Lottes's FXAA: follows an edge to both its ends, and blends across it by the step's slope.
#include "common.glsl"
#include "post/effects/input.glsl"

uniform float threshold;
uniform float subpixel;

vec4 colorAt(vec2 offset) { return inputAt(uv + offset / resolution); }

// As the eye sees it on a screen. Alpha counts a little, for a dark shape on nothing.
float lumaAt(vec2 offset) {
  vec4 color = colorAt(offset);
  return sqrt(dot(min(color.rgb, 1.0), vec3(0.299, 0.587, 0.114))) + 0.25 * color.a;
}

// How far the edge runs, and by how much the luma on it has changed there.
vec2 follow(vec2 along, vec2 across, float onEdge, float contrast) {
  const float kReach[9] = float[](1.0, 2.0, 3.0, 4.0, 5.0, 7.0, 9.0, 13.0, 21.0);
  vec2 end = vec2(0.0);
  for (int i = 0; i < 9 && abs(end.y) < 0.25 * contrast; i++) {
    end = vec2(kReach[i] - 0.5, 0.5 * (lumaAt(along * kReach[i]) + lumaAt(along * kReach[i] + across)) - onEdge);
  }
  return end;
}

void main() {
  outColor = colorAt(vec2(0.0));
  float middle = lumaAt(vec2(0.0));
  // Left, right, below and above.
  vec4 sides = vec4(lumaAt(vec2(-1, 0)), lumaAt(vec2(1, 0)), lumaAt(vec2(0, -1)), lumaAt(vec2(0, 1)));
  float most = max(max(maxOf(sides.xyz), sides.w), middle);
  float range = most + max(max(maxOf(-sides.xyz), -sides.w), -middle);
  if (range <= max(0.03, threshold * (most - 0.25 * outColor.a))) return;

  vec4 corners = vec4(lumaAt(vec2(-1, -1)), lumaAt(vec2(1, -1)), lumaAt(vec2(-1, 1)), lumaAt(vec2(1, 1)));
  const vec3 kWeights = vec3(1.0, 2.0, 1.0);
  vec3 bendUp = vec3(corners.x + corners.z, sides.z + sides.w, corners.y + corners.w) - 2.0 * vec3(sides.x, middle, sides.y);
  vec3 bendAcross = vec3(corners.x + corners.y, sides.x + sides.y, corners.z + corners.w) - 2.0 * vec3(sides.z, middle, sides.w);
  bool isLevel = dot(abs(bendUp), kWeights) >= dot(abs(bendAcross), kWeights);
  vec2 along = isLevel ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
  vec2 pair = isLevel ? sides.zw : sides.xy;
  bool isBefore = abs(pair.x - middle) > abs(pair.y - middle);
  float other = isBefore ? pair.x : pair.y;
  vec2 across = isBefore ? -along.yx : along.yx;

  float onEdge = 0.5 * (middle + other);
  float contrast = max(abs(other - middle), 1e-4);
  vec2 back = follow(-along, across, onEdge, contrast);
  vec2 forth = follow(along, across, onEdge, contrast);
  vec2 nearer = back.x < forth.x ? back : forth;
  bool stepsHere = abs(nearer.y) >= 0.25 * contrast && (nearer.y < 0.0) != (middle < onEdge);
  float share = stepsHere ? 0.5 - nearer.x / (back.x + forth.x) : 0.0;
  float around = dot(2.0 * sides + corners, vec4(1.0 / 12.0));
  share = max(share, subpixel * square(smoothstep(0.0, 1.0, abs(around - middle) / range)));

  // Light above white counts as white, or a little of it would fill the pixel.
  vec4 neighbour = colorAt(across);
  vec4 limited = mix(min(outColor, 1.0), min(neighbour, 1.0), share);
  outColor = mix(limited, mix(outColor, neighbour, share), greaterThan(limited, vec4(0.999)));
}
