#pragma once

#include <functional>

#include "gl/device.h"

namespace gp::gl {

/// A texture that full-screen programs draw on. It has neither depth nor samples.
class Layer {
 public:
  /// Binds it for drawing, with its viewport. What it holds is undefined.
  void bind(GLenum format, glm::ivec2 size);
  GLuint name() { return texture_.name(); }
  /// Makes mipmaps of what it holds, and returns its name.
  GLuint withMipmaps();
  [[nodiscard]] size_t pixels() const { return static_cast<size_t>(size_.x) * size_.y; }

 private:
  Texture texture_;
  Framebuffer framebuffer_;
  GLenum format_ = GL_NONE;
  glm::ivec2 size_{0};
};

/// A texture in another form (post/copy.frag.glsl), with mipmaps, which is made again only when it is out of date.
class TextureCopy {
 public:
  struct Form {
    GLenum format = GL_SRGB8_ALPHA8;
    const char* defines = "";
  };

  /// `version` is more than 0. It disturbs the editing unit and nothing else, so it may come within a pass.
  GLuint get(Device& device, uint64_t version, const Form& form, const std::function<GLuint()>& source);

 private:
  Layer layer_;
  uint64_t version_ = 0;
};

}  // namespace gp::gl
