#pragma once

#include <memory>
#include <optional>

#include "animation/clip.h"
#include "animation/skeleton.h"

namespace gp {

/// One clip at one moment. Steps come in the order of their layers, and within a layer in that of their groups.
/// The steps of a group blend by weight, and lie over what came before by the sum of their weights.
struct Step {
  std::shared_ptr<const Clip> clip;
  float time = 0;
  float weight = 1;
  int layer = 0;
  int group = 0;
  /// How far its group has replaced the earlier ones of the layer, also in what it does not move: a cross-fade.
  std::optional<float> fade;
  /// The node whose subtree alone it moves.
  uint32_t mask = Skeleton::kWhole;
  /// Whether it adds its difference from the clip's start to what its layer has made.
  bool additive = false;
  /// For root motion: its time in the step before, and how often it has passed the clip's end since.
  float timeBefore = 0;
  float laps = 0;

  [[nodiscard]] bool moves(const Skeleton& skeleton, Property property) const {
    return weight > 0 && skeleton.contains(mask, property.node) && clip->trackOf(property) != nullptr;
  }
};

/// A node whose travel over the ground is taken out of the pose.
struct RootMotion {
  RootMotion(const Skeleton& skeleton, uint32_t node);

  Property property;
  /// From a shift of the node to its part along the ground: in the model's space, and in the node's parent's.
  glm::mat3 toGround{0};
  glm::mat3 alongGround{0};
};

}  // namespace gp
