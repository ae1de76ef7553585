#pragma once

#include "engine/world.h"

namespace gp::probes {

/// A small square copy of something on the GPU, as linear light, which any thread may read.
struct Thumbnail {
  /// The nearest texel.
  [[nodiscard]] vec4 at(vec2 uv, const gl::Sampling& sampling) const;

  int side = 0;
  std::vector<vec4> texels;
};

Thumbnail shrink(gl::Device& device, Texture& texture, Encoding encoding, bool cutsOut);

/// A scene's background, of whatever kind, by direction. No background is black.
class SkyCopy {
 public:
  SkyCopy(World& world, const Scene& scene);
  [[nodiscard]] vec3 towards(vec3 direction) const;

 private:
  std::array<Thumbnail, 6> faces_;
};

}  // namespace gp::probes
