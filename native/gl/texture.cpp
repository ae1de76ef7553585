#include "gl/texture.h"

#include <cstring>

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
  capacity_ = bytes.size();
}

void TexelBuffer::stream(std::span<const std::byte> bytes) {
  glBindBuffer(GL_TEXTURE_BUFFER, buffer_.name());
  const bool fits = !bytes.empty() && bytes.size() <= capacity_ && bytes.size() >= capacity_ / 2;
  void* memory = fits ? glMapBufferRange(GL_TEXTURE_BUFFER, 0, static_cast<GLsizeiptr>(bytes.size()),
                                         GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT)
                      : nullptr;
  if (memory != nullptr) {
    std::memcpy(memory, bytes.data(), bytes.size());
    if (glUnmapBuffer(GL_TEXTURE_BUFFER) == GL_TRUE) return;
  }
  upload(bytes, GL_RGBA32F, GL_STREAM_DRAW);
}

}  // namespace gp::gl
