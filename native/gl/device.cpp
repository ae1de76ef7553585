#include "gl/device.h"

#include <algorithm>
#include <cstdlib>

namespace gp::gl {

namespace {

bool isSoftwareRenderer() {
  const std::string_view name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  return name.find("llvmpipe") != std::string_view::npos || name.find("softpipe") != std::string_view::npos;
}

/// The driver's limit, which the environment may lower to show how a game fares on a lesser one.
int largestTexture() {
  constexpr long kLeast = 64;
  const long drivers = limit(GL_MAX_TEXTURE_SIZE);
  const char* text = std::getenv("GAMEPLAYER_MAX_TEXTURE_SIZE");  // NOLINT(concurrency-mt-unsafe)
  const long asked = text == nullptr ? 0 : std::strtol(text, nullptr, 10);
  return static_cast<int>(asked > 0 ? std::min(drivers, std::max(asked, kLeast)) : drivers);
}

int mostAnisotropy() {
  const bool has = epoxy_gl_version() >= 46 || epoxy_has_gl_extension("GL_EXT_texture_filter_anisotropic");
  return has ? limit(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT) : 1;
}

}  // namespace

Device::Device()
    : maxTextureSize(largestTexture()),
      isSoftware(isSoftwareRenderer()),
      compilesInBackground(epoxy_has_gl_extension("GL_KHR_parallel_shader_compile") ||
                           epoxy_has_gl_extension("GL_ARB_parallel_shader_compile")) {
  glEnable(GL_FRAMEBUFFER_SRGB);
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  glDisable(GL_DITHER);
  glDepthFunc(GL_LEQUAL);
}

GLuint Device::sampler(const Sampling& sampling) {
  Sampler& sampler = samplers_[sampling];
  if (!sampler.exists()) {
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MAG_FILTER, static_cast<GLint>(sampling.magFilter));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MIN_FILTER, static_cast<GLint>(sampling.minFilter));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_S, static_cast<GLint>(sampling.wrapS));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_T, static_cast<GLint>(sampling.wrapT));
    if (sampling.anisotropy > 1 && mostAnisotropy() > 1) {
      glSamplerParameteri(sampler.name(), GL_TEXTURE_MAX_ANISOTROPY_EXT,
                          std::min(sampling.anisotropy, mostAnisotropy()));
    }
  }
  return sampler.name();
}

Program& Device::useScreenProgram(std::string_view fragmentFile, const Features& features) {
  Program& program = programs.get("screen.vert.glsl", fragmentFile, features);
  program.use();
  return program;
}

void Device::drawScreen() {
  glDisable(GL_CULL_FACE);
  glBindVertexArray(noVertices_.name());
  glDrawArrays(GL_TRIANGLES, 0, 3);
  stats.drawCalls++;
  stats.triangles++;
}

void Device::setState(Depth depth, Blend blend) {
  (depth == Depth::Off ? glDisable : glEnable)(GL_DEPTH_TEST);
  glDepthMask(depth == Depth::TestAndWrite ? GL_TRUE : GL_FALSE);
  (blend == Blend::Off ? glDisable : glEnable)(GL_BLEND);
  if (blend == Blend::Premultiplied) glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  if (blend == Blend::Multiply) glBlendFuncSeparate(GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  if (blend == Blend::Subtract) glBlendFuncSeparate(GL_ZERO, GL_ONE_MINUS_SRC_COLOR, GL_ZERO, GL_ONE);
}

}  // namespace gp::gl
