#pragma once

#include "render/view.h"
#include "resources/level_maker.h"
#include "scene/scene.h"

namespace gp {

/// Chooses an item's level of detail, by how many pixels of a picture, or texels of a shadow map, it would be out.
class LevelRule {
 public:
  /// The most that a level's Level::error and Level::distance may be.
  struct Allowance {
    float error;
    float distance;
    /// The most that the item's matrix and joints lengthen anything.
    float stretch;

    /// Counts from 1 for the finest of `levels`; 0 is the full mesh.
    [[nodiscard]] uint32_t coarsestOf(const Levels& levels) const;
  };

  /// Null where all is drawn in full.
  static LevelMaker* makerFor(const Scene& scene, const View& view);
  static std::optional<LevelRule> of(const Scene& scene, const View& view, glm::ivec2 pixels);
  /// It depends on the map alone, and so a map stays right as the camera moves.
  static std::optional<LevelRule> ofShadow(const Scene& scene, const mat4& viewProjection, glm::ivec2 texels);

  /// Nothing if the item keeps its full detail. `center` is that of its bounds, relative to the origin.
  [[nodiscard]] std::optional<Allowance> allowanceOf(const Item& item, vec3 center) const;
  [[nodiscard]] LevelMaker& maker() const { return *maker_; }

 private:
  LevelRule(LevelMaker& maker, const mat4& viewProjection, glm::ivec2 size, float bias, bool isShadow)
      : maker_(&maker),
        rows_(glm::transpose(viewProjection)),
        halfSize_(vec2(size) * 0.5F),
        bias_(bias),
        isShadow_(isShadow) {}

  /// The most that a unit of length spans anywhere in a box. Infinite if the box reaches the eye's plane.
  [[nodiscard]] float pixelsPerUnit(vec3 center, vec3 extent) const;

  LevelMaker* maker_;
  mat4 rows_;
  vec2 halfSize_;
  float bias_;
  bool isShadow_;
};

}  // namespace gp
