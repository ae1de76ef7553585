#include "render/cube_filter.h"

#include "gl/texture.h"

namespace gp {

void drawCubeFaces(gl::Device& device, const gl::Program& program, gl::Texture& cube, int side, int level) {
  glViewport(0, 0, side >> level, side >> level);
  for (int face = 0; face < 6; face++) {
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, cube.name(),
                           level);
    program.set("clipToDirection", gl::cubeFaceAxes(face));
    device.drawScreen();
  }
}

void filterCube(gl::Device& device, GLuint source, gl::Texture& cube, int side, std::span<const float> samples) {
  gl::Framebuffer framebuffer;
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  const gl::Program& prefilter = device.useScreenProgram(kPrefilterFile);
  // The samples are many, so blending two levels for each would add only cost.
  prefilter.setTexture("source", source,
                       device.sampler({GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE}));
  const int lastLevel = static_cast<int>(samples.size()) - 1;
  for (int level = 0; level <= lastLevel; level++) {
    // The inverse of the level in lighting/indirect.glsl, which keeps a lobe a few texels wide on every level.
    prefilter.set("roughness", 1 - std::sqrt(1 - static_cast<float>(level) / static_cast<float>(lastLevel)));
    prefilter.set("samples", samples[level]);
    drawCubeFaces(device, prefilter, cube, side, level);
  }
}

}  // namespace gp
