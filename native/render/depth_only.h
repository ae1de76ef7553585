#pragma once

#include "render/draw_list.h"

namespace gp {

/// As View::eye. It is the one point, or direction, that lands on the axis of clip space with a w of 0.
inline vec4 eyeOf(const mat4& viewProjection) {
  const glm::dvec4 eye = glm::inverse(glm::dmat4(viewProjection)) * glm::dvec4(0, 0, -1, 0);
  const bool isParallel = vec3(viewProjection[0][3], viewProjection[1][3], viewProjection[2][3]) == vec3(0);
  return isParallel ? vec4(glm::normalize(dvec3(eye)), 0) : vec4(eye / eye.w);
}

/// A pass that writes depth and shades nothing. `viewProjection` must outlive it.
inline MeshPass depthOnly(const mat4& viewProjection) {
  return {.fragmentFile = "mesh/depth.frag.glsl",
          .bind =
              [&viewProjection](const gl::Program& program) {
                program.set("viewProjection", viewProjection);
                if (program.has("eye")) program.set("eye", eyeOf(viewProjection));
              },
          .coverageOnly = true};
}

}  // namespace gp
