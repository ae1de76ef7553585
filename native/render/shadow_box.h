#pragma once

#include <optional>

#include "core/place.h"

namespace gp {

/// What one shadow map covers. Casters nearer to the light than it cast all the same.
struct ShadowBox {
  /// From the world to the light, which looks along −z. It only turns.
  Affine axes;
  dvec3 center{0};
  /// Along the light's axes.
  vec3 sides{1};
  glm::ivec2 texels{0};
  bool backFacesOnly = false;

  bool operator==(const ShadowBox&) const = default;

  [[nodiscard]] float texelSide() const {
    return glm::max(sides.x / static_cast<float>(texels.x), sides.y / static_cast<float>(texels.y));
  }
  /// Sixteen bits halve the memory and its traffic, and are enough where a step in depth is well under a texel.
  [[nodiscard]] bool needsFloats() const { return sides.z / 65535 >= texelSide() / 2; }

  /// From the light's axes around `origin` to the map's coordinates and depth, each from 0 to 1.
  [[nodiscard]] vec3 scale() const { return vec3(1, 1, -1) / sides; }
  [[nodiscard]] vec3 offset(dvec3 origin) const { return axesOf(axes) * (origin - center) * dvec3(scale()) + 0.5; }
  /// The same, from the world's axes around its centre.
  [[nodiscard]] Affine toMap() const { return Affine::compose(vec3(0.5F), quat(1, 0, 0, 0), scale()) * axes; }

  /// By how many texels `old` lies to one side, if that is all the difference and they overlap.
  [[nodiscard]] std::optional<glm::ivec2> shiftOf(const ShadowBox& old) const {
    ShadowBox moved = old;
    moved.center = center;
    if (moved != *this) return {};
    const dvec3 shift = axesOf(axes) * (old.center - center) / dvec3(sides) * dvec3(texels, 65535);
    const dvec3 whole = glm::round(shift);
    const bool overlaps = 2 * std::abs(whole.x) < texels.x && 2 * std::abs(whole.y) < texels.y && whole.z == 0;
    if (!overlaps || !(glm::length(shift - whole) < 1e-2)) return {};
    return glm::ivec2(whole);
  }
};

}  // namespace gp
