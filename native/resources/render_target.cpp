#include "resources/render_target.h"

namespace gp {

GLuint RenderTarget::glName(gl::Device& device, Encoding encoding) {
  const auto source = [this] { return resolved(); };
  if (encoding == Encoding::Srgb) return colors_.get(device, version(), {.defines = "#define TO_TEXTURE\n"}, source);
  if (encoding == Encoding::Premultiplied)
    return flipped_.get(device, version(), {.defines = "#define FLIPPED\n"}, source);
  return data_.get(device, version(), {GL_RGBA8, "#define TO_TEXTURE\n#define AS_BYTES\n"}, source);
}

GLuint RenderTarget::picture(gl::Device& device) {
  return premultiplied_.get(device, version(), {}, [this] { return resolved(); });
}

void RenderTarget::keepTextures(gl::Device& device) {
  if (isUniform) picture(device);
  glName(device, Encoding::Srgb);
  if (holdsData) glName(device, Encoding::Linear);
  if (holdsAlpha) glName(device, Encoding::Premultiplied);
}

Bitmap RenderTarget::bitmap(gl::Device& device) {
  const GLuint texture = glName(device, Encoding::Srgb);
  Bitmap copy{size().x, size().y, std::vector<uint8_t>(size_t{4} * size().x * size().y)};
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, texture);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, copy.pixels.data());
  return copy;
}

}  // namespace gp
