#pragma once

#include "gl/canvas.h"

namespace gp::gl {

/// Lets a program with one sampler cover a texture in the middle of another pass. It turns off whatever would get in
/// the way, and puts back all that such a draw changes.
class KeptState {
 public:
  KeptState() {
    for (size_t i = 0; i < kCapabilities.size(); i++) {
      enabled_[i] = glIsEnabled(kCapabilities[i]) == GL_TRUE;
      glDisable(kCapabilities[i]);
    }
    glGetBooleanv(GL_COLOR_WRITEMASK, colorMask_.data());
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glActiveTexture(GL_TEXTURE0 + kUnit);
    texture_ = limit(GL_TEXTURE_BINDING_2D);
    sampler_ = limit(GL_SAMPLER_BINDING);
  }
  KeptState(const KeptState&) = delete;
  KeptState& operator=(const KeptState&) = delete;
  ~KeptState() {
    for (size_t i = 0; i < kCapabilities.size(); i++) (enabled_[i] ? glEnable : glDisable)(kCapabilities[i]);
    glActiveTexture(GL_TEXTURE0 + kUnit);
    glBindTexture(GL_TEXTURE_2D, texture_);
    glBindSampler(kUnit, sampler_);
    glColorMask(colorMask_[0], colorMask_[1], colorMask_[2], colorMask_[3]);
    glBindVertexArray(vertexArray_);
    glUseProgram(program_);
  }

 private:
  /// That of a program's first sampler.
  static constexpr GLuint kUnit = 1;
  static constexpr std::array<GLenum, 4> kCapabilities{GL_SCISSOR_TEST, GL_BLEND, GL_DEPTH_TEST, GL_CULL_FACE};

  KeptTarget target_;
  std::array<bool, kCapabilities.size()> enabled_{};
  std::array<GLboolean, 4> colorMask_{};
  GLuint program_ = limit(GL_CURRENT_PROGRAM);
  GLuint vertexArray_ = limit(GL_VERTEX_ARRAY_BINDING);
  GLuint texture_ = 0;
  GLuint sampler_ = 0;
};

}  // namespace gp::gl
