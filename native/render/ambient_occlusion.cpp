#include "render/ambient_occlusion.h"

namespace gp {

void AmbientOcclusion::begin(glm::ivec2 size) {
  const auto allocate = [size](Layer& layer, GLenum format, GLenum attachment) {
    gl::allocate(layer.texture, format, size.x, size.y);
    glBindFramebuffer(GL_FRAMEBUFFER, layer.framebuffer.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, layer.texture.name(), 0);
  };
  if (std::exchange(size_, size) != size) {
    allocate(noisy_, GL_RG32F, GL_COLOR_ATTACHMENT0);
    allocate(smooth_, GL_R8, GL_COLOR_ATTACHMENT0);
    allocate(depth_, GL_DEPTH_COMPONENT32F, GL_DEPTH_ATTACHMENT);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
  }
  glBindFramebuffer(GL_FRAMEBUFFER, depth_.framebuffer.name());
  glViewport(0, 0, size.x, size.y);
  glDepthMask(GL_TRUE);
  glClear(GL_DEPTH_BUFFER_BIT);
}

GLuint AmbientOcclusion::finish(gl::Device& device, const View& view, float radius) {
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  const auto pass = [&](std::string_view file, Layer& from, Layer& to) {
    glBindFramebuffer(GL_FRAMEBUFFER, to.framebuffer.name());
    const gl::Program& program = device.useScreenProgram(file);
    program.setTexture("source", from.texture.name());
    program.set("projection", view.projection);
    program.set("unprojection", glm::inverse(view.projection));
    program.set("radius", radius);
    device.drawScreen();
  };
  pass("occlusion/estimate.frag.glsl", depth_, noisy_);
  pass("occlusion/smooth.frag.glsl", noisy_, smooth_);
  return smooth_.texture.name();
}

}  // namespace gp
