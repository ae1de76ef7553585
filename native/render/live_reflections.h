#pragma once

#include "render/view.h"
#include "resources/render_target_cube.h"

namespace gp {

/// The scene all around a camera, filtered for every roughness: an indirect light's `dynamicMap`.
class LiveReflections {
 public:
  using DrawScene = std::function<void(const View& view, gl::Canvas& canvas)>;

  LiveReflections();

  /// Leaves no framebuffer bound.
  void update(gl::Device& device, const View& camera, const DrawScene& drawScene);
  void bind(const gl::Program& program);

 private:
  CubeRenderTarget sharp_;
  gl::Texture filtered_;
};

}  // namespace gp
