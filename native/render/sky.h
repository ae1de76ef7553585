#pragma once

#include "resources/texture.h"

namespace gp {

/// Light by direction, from a cube or from an equirectangular panorama (background/sky.glsl). It may be empty.
struct Sky {
  explicit operator bool() const { return cube || panorama; }
  [[nodiscard]] bool isHdr() const { return cube ? cube->isHdr() : panorama->isHdr(); }
  [[nodiscard]] std::string defines() const { return gl::defineIf(!cube, "PANORAMA"); }
  [[nodiscard]] std::optional<ContentKey> contentKey() const {
    return cube ? cube->contentKey() : panorama->contentKey();
  }

  void bind(gl::Device& device, const gl::Program& program) const {
    if (cube) return program.setTexture("sky", cube->glName(device));
    program.setTexture("sky", panorama->glName(device, Encoding::Srgb), device.sampler({.wrapT = GL_CLAMP_TO_EDGE}));
  }

  std::shared_ptr<CubeTexture> cube;
  std::shared_ptr<Texture> panorama;
};

}  // namespace gp
