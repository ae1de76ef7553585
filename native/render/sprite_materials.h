#pragma once

#include <algorithm>
#include <optional>

#include "resources/material.h"

namespace gp {

/// The materials of one batch of sprites. Having several textures lets sprites of any order share a draw.
class SpriteMaterials {
 public:
  explicit SpriteMaterials(const Material& first) : first_(&first) {}

  /// Where the material's texture is, -1 if it has none, or nothing if the material needs another batch.
  std::optional<int> slotOf(const Material& material) {
    if (material.drawState() != first_->drawState() || material.data().alphaCutoff != first_->data().alphaCutoff) {
      return {};
    }
    const MaterialMap* map = material.colorMap();
    if (map == nullptr) return -1;
    const auto isAlike = [map](const MaterialMap* other) {
      return other == map || (other->texture == map->texture && other->isReadAs(*map));
    };
    const auto slot = static_cast<size_t>(std::find_if(maps_.begin(), maps_.begin() + count_, isAlike) - maps_.begin());
    if (slot == kMost) return {};
    if (slot == count_) maps_[count_++] = map;
    return static_cast<int>(slot);
  }

  void upload(gl::Device& device) {
    for (size_t i = 0; i < count_; i++) names_[i] = maps_[i]->texture->picture(device);
  }

  /// There are few variants, so that a new texture seldom needs a new shader.
  [[nodiscard]] const gl::Features& mapFeatures() const {
    static const std::array variants{gl::Features(gl::define("SPRITE_MAPS", 1)),
                                     gl::Features(gl::define("SPRITE_MAPS", kMost / 2)),
                                     gl::Features(gl::define("SPRITE_MAPS", kMost))};
    return variants[count_ <= 1 ? 0 : count_ <= kMost / 2 ? 1 : 2];
  }

  [[nodiscard]] const gl::Features& blendFeatures() const {
    static const std::array variants{gl::Features(), gl::Features(gl::define("ALPHA_MASK")),
                                     gl::Features(gl::define("MULTIPLIES")),
                                     gl::Features(gl::define("ALPHA_MASK") + gl::define("MULTIPLIES"))};
    const MaterialData& data = first_->data();
    return variants[(data.alphaCutoff > 0 ? 1 : 0) + (data.blending == Blending::Multiply ? 2 : 0)];
  }

  void bind(gl::Device& device, const gl::Program& program) const {
    std::array<GLuint, kMost> samplers{};
    std::array<Transform, kMost> transforms{};
    for (size_t i = 0; i < kMost; i++) {
      if (i < count_) samplers[i] = device.sampler(maps_[i]->sampling);
      transforms[i] = upwards(i < count_ ? maps_[i]->transform.value_or(kIdentity) : kIdentity);
    }
    program.setTextures("spriteMaps", names_, samplers);
    program.setAll<Transform>("spriteTransforms", transforms);
    program.set("alphaCutoff", first_->data().alphaCutoff);
  }

 private:
  using Transform = std::array<float, 6>;

  /// Half of the units that OpenGL promises. Fog needs the rest.
  static constexpr size_t kMost = 8;
  static constexpr Transform kIdentity{1, 0, 0, 0, 1, 0};

  /// A material's v points down, and that of a picture up.
  static Transform upwards(const Transform& t) { return {t[0], -t[1], t[1] + t[2], -t[3], t[4], 1 - t[4] - t[5]}; }

  const Material* first_;
  std::array<const MaterialMap*, kMost> maps_{};
  std::array<GLuint, kMost> names_{};
  size_t count_ = 0;
};

}  // namespace gp
