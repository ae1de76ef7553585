#pragma once

#include "gl/canvas.h"
#include "resources/texture.h"

namespace gp {

/// A canvas that scripts draw on, and then use as a texture.
class RenderTarget : public Texture {
 public:
  RenderTarget(int width, int height, int samples) : canvas_(samples) { resize(width, height); }

  /// Leaves it transparent.
  void resize(int width, int height) { canvas().reset(width, height, vec4(0)); }
  /// For drawing on.
  gl::Canvas& canvas() {
    stale_ = true;
    return canvas_;
  }
  /// What has been drawn, bottom row first, with premultiplied alpha. Leaves other framebuffers bound.
  GLuint resolved() { return canvas_.resolve(); }

  [[nodiscard]] glm::ivec2 size() const { return {canvas_.width(), canvas_.height()}; }
  [[nodiscard]] size_t byteSize() const override {
    return size_t{8} * (canvas_.samples() + 2) * canvas_.width() * canvas_.height();
  }
  /// A copy, so that a scene may show the very target that it is drawn on.
  GLuint glName(gl::Device& device, Encoding encoding) override;

 private:
  gl::Canvas canvas_;
  gl::Texture upright_;
  glm::ivec2 uprightSize_{0};
  gl::Framebuffer copy_;
  bool stale_ = true;
};

}  // namespace gp
