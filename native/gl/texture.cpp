#include "gl/texture.h"

namespace gp::gl {

void edit(GLenum target, Texture& texture) {
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(target, texture.name());
}

void setFilter(GLenum target, GLenum minFilter, GLenum magFilter) {
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, static_cast<GLint>(minFilter));
  glTexParameteri(target, GL_TEXTURE_MAG_FILTER, static_cast<GLint>(magFilter));
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
    glTexParameteri(target, axis, GL_CLAMP_TO_EDGE);
  }
}

void allocate(Texture& texture, GLenum format, int width, int height) {
  const bool depth =
      format == GL_DEPTH_COMPONENT16 || format == GL_DEPTH_COMPONENT24 || format == GL_DEPTH_COMPONENT32F;
  edit(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format), width, height, 0, depth ? GL_DEPTH_COMPONENT : GL_RGBA,
               depth ? GL_FLOAT : GL_UNSIGNED_BYTE, nullptr);
  setFilter(GL_TEXTURE_2D, GL_LINEAR);
}

glm::mat3 cubeFaceAxes(int face) {
  const float sign = face % 2 == 0 ? 1 : -1;
  if (face < 2) return {vec3(0, 0, -sign), vec3(0, -1, 0), vec3(sign, 0, 0)};
  if (face < 4) return {vec3(1, 0, 0), vec3(0, 0, sign), vec3(0, sign, 0)};
  return {vec3(sign, 0, 0), vec3(0, -1, 0), vec3(0, 0, sign)};
}

void TexelBuffer::upload(std::span<const std::byte> bytes, GLenum format, GLenum usage) {
  glBindBuffer(GL_TEXTURE_BUFFER, buffer_.name());
  glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), usage);
  edit(GL_TEXTURE_BUFFER, texture_);
  glTexBuffer(GL_TEXTURE_BUFFER, format, buffer_.name());
}

}  // namespace gp::gl
