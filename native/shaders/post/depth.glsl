#include "post/samples.glsl"

uniform Samples depthSamples;
uniform mat4 unprojection;

// The distance along the view of a value from the depth buffer.
float distanceOf(float depth) {
  vec4 point = unprojection * vec4(2.0 * vec3(uv, depth) - 1.0, 1.0);
  // A projection may have no far plane.
  return -point.z / max(point.w, 1e-30);
}
