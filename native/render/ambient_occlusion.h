#pragma once

#include "render/draw_list.h"
#include "render/view.h"

namespace gp {

/// For each pixel, the share of indirect light that nearby surfaces let through, as far as the picture's depth tells.
class AmbientOcclusion {
 public:
  /// Starts the depth of a picture, for the caller to draw the opaque surfaces into.
  void begin(glm::ivec2 size);
  /// Returns the texture of shares. Leaves another framebuffer bound.
  GLuint finish(gl::Device& device, const View& view, float radius);

 private:
  struct Layer {
    gl::Texture texture;
    gl::Framebuffer framebuffer;
  };

  glm::ivec2 size_{0};
  Layer depth_;
  Layer noisy_;
  Layer smooth_;
};

}  // namespace gp
