#include "resources/render_target.h"

#include "gl/texture.h"

namespace gp {

GLuint RenderTarget::glName(gl::Device& /*device*/, Encoding /*encoding*/) {
  if (!std::exchange(stale_, false)) return upright_.name();
  const gl::KeptTarget kept;
  const glm::ivec2 size = this->size();
  canvas_.resolve();
  if (std::exchange(uprightSize_, size) != size) gl::allocate(upright_, GL_SRGB8_ALPHA8, size.x, size.y);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, copy_.name());
  glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, upright_.name(), 0);
  // Textures have their top row first.
  glBlitFramebuffer(0, 0, size.x, size.y, 0, size.y, size.x, 0, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  gl::edit(GL_TEXTURE_2D, upright_);
  glGenerateMipmap(GL_TEXTURE_2D);
  gl::setFilter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
  return upright_.name();
}

}  // namespace gp
