#pragma once

#include <algorithm>
#include <optional>

#include "resources/material.h"

namespace gp {

/// The textures of one batch of sprites. Having several lets sprites of any order share a draw.
class SpriteTextures {
 public:
  /// Where the material's texture is, -1 if it has none, or nothing if there is no room for it.
  std::optional<int> slotOf(const Material& material) {
    if (material.data().maps.empty()) return -1;
    Texture* texture = material.data().maps[0].texture.get();
    const auto slot =
        static_cast<size_t>(std::find(textures_.begin(), textures_.begin() + count_, texture) - textures_.begin());
    if (slot == kMost) return {};
    if (slot == count_) textures_[count_++] = texture;
    return static_cast<int>(slot);
  }

  void upload(gl::Device& device) {
    for (size_t i = 0; i < count_; i++) names_[i] = textures_[i]->picture(device);
  }

  /// There are few variants, so that a new texture seldom needs a new shader.
  [[nodiscard]] const gl::Features& features() const {
    static const std::array variants{gl::Features(gl::define("SPRITE_MAPS", 1)),
                                     gl::Features(gl::define("SPRITE_MAPS", kMost / 2)),
                                     gl::Features(gl::define("SPRITE_MAPS", kMost))};
    return variants[count_ <= 1 ? 0 : count_ <= kMost / 2 ? 1 : 2];
  }

  void bind(gl::Device& device, const gl::Program& program) const {
    program.setTextures("spriteMaps", names_,
                        device.sampler({GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE}));
  }

 private:
  /// Half of the units that OpenGL promises. Fog needs the rest.
  static constexpr size_t kMost = 8;

  std::array<Texture*, kMost> textures_{};
  std::array<GLuint, kMost> names_{};
  size_t count_ = 0;
};

}  // namespace gp
