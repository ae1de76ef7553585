#include "common.glsl"
#include "eye.glsl"

// Lays a strip along the outer side of each edge at which the surface turns away or ends. Its ends are rounded, so that
// strips join at any angle. resources/edges.h says which four vertices come in.
layout(lines_adjacency) in;
layout(triangle_strip, max_vertices = 10) out;

in vec3 vPosition[];
out vec3 gPosition;

uniform mat4 viewProjection;
uniform float handedness;
uniform float showsBacks;
// Its colour, and its width in pixels of the destination.
uniform vec4 contourFactor;
// Half the picture's size in its own pixels, how many of those make one of the destination, and the height of one in
// the world where w is 1.
uniform vec4 contourPixels;

// In pixels. The strip starts a little under the surface, so that rounding leaves no crack between them.
const float kOverlap = 0.25;

// Moves a point away from the eye by the size of so many pixels.
vec3 behind(vec3 position, float w, float pixels) {
  return position - unit(eye.xyz - position * eye.w) * (pixels * contourPixels.w * max(w, 0.0));
}

void emitBeside(vec4 clip, vec3 position, vec2 pixels) {
  gl_Position = clip + vec4(pixels / contourPixels.xy * clip.w, 0.0, 0.0);
  gPosition = position;
  EmitVertex();
}

void main() {
  vec3 start = gl_in[0].gl_Position.xyw;
  vec3 line = cross(start, gl_in[1].gl_Position.xyw - start);
  bool isBorder = gl_in[3].gl_Position == gl_in[0].gl_Position;
  float ownSide = dot(line, gl_in[2].gl_Position.xyw - start);
  float otherSide = dot(line, gl_in[3].gl_Position.xyw - start);
  float inside = abs(ownSide) >= abs(otherSide) ? ownSide : otherSide;
  // A triangle that is seen edge-on counts as turned away, whichever way its rounding falls.
  bool folds = inside != 0.0 && ownSide / inside * (otherSide / inside) > -1e-3;
  if (!folds || (isBorder && showsBacks == 0.0 && ownSide * handedness < 0.0)) return;

  float width = contourFactor.w * contourPixels.z;
  // It lies back, so that small folds and the borders between two meshes of one surface stay hidden in that surface.
  float depth = width + kOverlap;
  if (isBorder) {
    vec3 normal = unit(cross(vPosition[1] - vPosition[0], vPosition[2] - vPosition[0]));
    depth *= 1.5 / max(abs(dot(normal, unit(eye.xyz - vPosition[0] * eye.w))), 0.15);
  }
  vec3 from = behind(vPosition[0], gl_in[0].gl_Position.w, depth);
  vec3 to = behind(vPosition[1], gl_in[1].gl_Position.w, depth);
  vec4 a = viewProjection * vec4(from, 1.0);
  vec4 b = viewProjection * vec4(to, 1.0);
  // What lies before the near plane has no place in the picture.
  vec2 past = vec2(a.z + a.w, b.z + b.w);
  if (max(past.x, past.y) <= 0.0) return;
  if (past.x < 0.0) a = mix(a, b, past.x / (past.x - past.y));
  if (past.y < 0.0) b = mix(b, a, past.y / (past.y - past.x));

  vec2 leftwards = unit(vec3(line.xy / contourPixels.xy, 0.0)).xy;
  vec2 along = vec2(leftwards.y, -leftwards.x);
  vec2 outwards = -sign(inside) * leftwards;
  for (int i = 0; i <= 4; i++) {
    float angle = float(i) * kPi / 8.0;
    vec2 aside = outwards * (i == 0 ? -kOverlap : width * sin(angle));
    emitBeside(a, from, aside - along * width * cos(angle));
    emitBeside(b, to, aside + along * width * cos(angle));
  }
  EndPrimitive();
}
