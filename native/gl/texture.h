#pragma once

#include <span>

#include "core/math.h"
#include "gl/object.h"

namespace gp::gl {

/// Binds a texture to fill or set it up. Programs never sample from the unit that this uses.
void edit(GLenum target, Texture& texture);

/// Gives the edited texture its own filter, and clamps it at the edges.
void setFilter(GLenum target, GLenum minFilter, GLenum magFilter = GL_LINEAR);

/// Makes `texture` a 2D one of a single level, linearly filtered, with undefined content.
void allocate(Texture& texture, GLenum format, int width, int height);

/// From (s, t, 1), with s and t from −1 to 1, to the direction of that place on a face of a cube.
glm::mat3 cubeFaceAxes(int face);

/// An array, by default of vec4, that shaders index.
class TexelBuffer {
 public:
  void upload(std::span<const std::byte> bytes, GLenum format, GLenum usage);
  void upload(std::span<const vec4> texels, GLenum usage) { upload(std::as_bytes(texels), GL_RGBA32F, usage); }
  /// For many RGBA floats whose count changes in each frame. It keeps its memory, which a driver would otherwise clear.
  void stream(std::span<const std::byte> bytes);
  GLuint name() { return texture_.name(); }
  [[nodiscard]] bool exists() const { return buffer_.exists(); }

 private:
  Buffer buffer_;
  Texture texture_;
  size_t capacity_ = 0;
};

}  // namespace gp::gl
