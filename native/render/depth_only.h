#pragma once

#include "render/draw_list.h"

namespace gp {

/// A pass that writes depth and shades nothing. `viewProjection` must outlive it.
inline MeshPass depthOnly(const mat4& viewProjection) {
  return {.fragmentFile = "mesh/depth.frag.glsl",
          .bind = [&viewProjection](const gl::Program& program) { program.set("viewProjection", viewProjection); },
          .coverageOnly = true};
}

}  // namespace gp
