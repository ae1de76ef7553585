#include "gl/layer.h"

#include <stdexcept>

#include "gl/kept_state.h"
#include "gl/mipmaps.h"
#include "gl/texture.h"

namespace gp::gl {

void Layer::bind(GLenum format, glm::ivec2 size) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glViewport(0, 0, size.x, size.y);
  if (format == format_ && size == size_) return;
  format_ = GL_NONE;
  texture_ = {};
  allocate(texture_, format, size.x, size.y);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.name(), 0);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    glGetError();
    throw std::runtime_error("the driver has no memory for a picture of " + std::to_string(size.x) + "×" +
                             std::to_string(size.y));
  }
  format_ = format;
  size_ = size;
}

GLuint Layer::withMipmaps() {
  edit(GL_TEXTURE_2D, texture_);
  glGenerateMipmap(GL_TEXTURE_2D);
  setFilter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
  return name();
}

GLuint TextureCopy::get(Device& device, uint64_t version, const Form& form, const std::function<GLuint()>& source) {
  if (version == version_) return layer_.name();
  const KeptState kept;
  const GLuint original = source();
  glm::ivec2 size(0);
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, original);
  glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &size.x);
  glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT, &size.y);
  layer_.bind(form.format, size);
  device.useScreenProgram("post/copy.frag.glsl", Features(form.defines)).setTexture("source", original);
  device.drawScreen();
  version_ = version;
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, layer_.name());
  makeMipmaps(device, GL_TEXTURE_2D);
  return layer_.name();
}

}  // namespace gp::gl
