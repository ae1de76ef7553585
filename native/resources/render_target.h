#pragma once

#include "gl/canvas.h"
#include "image/codec.h"
#include "resources/texture.h"

namespace gp {

/// A canvas that scripts draw on, and then use as a texture.
class RenderTarget : public Texture {
 public:
  RenderTarget(int width, int height, int samples) : canvas_(samples) { resize(width, height); }

  /// Leaves it transparent.
  void resize(int width, int height) {
    canvas_.reset(width, height, vec4(0));
    changed();
  }
  /// Whoever draws on it calls `changed` afterwards. Until then, textures made before stay as they are.
  gl::Canvas& canvas() { return canvas_; }
  /// Makes its textures now, so that a scene may show the very target that it is drawn on.
  void keepTextures(gl::Device& device);
  /// What has been drawn, bottom row first, with premultiplied alpha. Leaves other framebuffers bound.
  GLuint resolved() { return canvas_.resolve(); }
  /// With straight alpha.
  Bitmap bitmap(gl::Device& device);

  [[nodiscard]] glm::ivec2 size() const override { return {canvas_.width(), canvas_.height()}; }
  [[nodiscard]] size_t byteSize() const override {
    return size_t{8} * (canvas_.samples() + 2) * canvas_.width() * canvas_.height();
  }
  GLuint glName(gl::Device& device, Encoding encoding) override;
  GLuint picture(gl::Device& device) override;

 private:
  gl::Canvas canvas_;
  gl::TextureCopy colors_;
  gl::TextureCopy data_;
  gl::TextureCopy flipped_;
  gl::TextureCopy premultiplied_;
};

}  // namespace gp
