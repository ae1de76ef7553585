#pragma once

#include "animation/step.h"

namespace gp {

/// What steps are laid over.
struct Ground {
  const Skeleton& skeleton;
  /// What a cross-fade in layer 0 returns to.
  const Pose& base;
  /// If given, it returns to `base` wherever layer 0 hides it wholly, so that it never shows again.
  Pose* held = nullptr;
  const RootMotion* rootMotion = nullptr;
};

/// Lays the steps over `pose`.
void blend(std::span<const Step> steps, const Ground& ground, Pose& pose);
/// Makes each property that the steps move their weighted mean, however little they weigh. They are one group.
void average(std::span<const Step> steps, const Skeleton& skeleton, Pose& pose);
/// How far the steps carry the root over the ground, in the model's space. They blend as their poses do.
vec3 travel(std::span<const Step> steps, const Skeleton& skeleton, const RootMotion& root);

}  // namespace gp
