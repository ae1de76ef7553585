#pragma once

#include "animation/blend.h"

namespace gp {

/// A model's pose, which is made of three things, each over the one before:
/// the base (the rest pose, with what a script has written), what is held (what stopped clips have left), and steps.
/// Steps are applied late, so that many models can be posed at once on all cores.
class Animator {
 public:
  /// `skeleton` must outlive the animator.
  explicit Animator(const Skeleton& skeleton) : skeleton_(skeleton), pose_(skeleton.rest) {}

  /// The steps to apply next, empty.
  std::vector<Step>& nextSteps();
  /// Applies the steps, if that has not been done.
  const Pose& evaluate();
  [[nodiscard]] const Pose& pose() const { return pose_; }
  /// How far the latest steps carry the model. Zero with no root motion.
  [[nodiscard]] vec3 travel() const;

  /// Takes a clip out of the steps, and leaves the pose as it is. What no other clip moves stays so. Null is all clips.
  void hold(const Clip* clip);
  /// Takes a clip out of the steps and the pose, with what it has left behind under `mask`.
  void drop(const Clip& clip, uint32_t mask);
  /// Poses a property as a stopped clip would have left it.
  void leave(Property property, std::span<const float> values);
  /// A script's own value. If clips move the property, and go on doing so, it lasts only until the next steps.
  void write(Property property, std::span<const float> values);
  /// Skeleton::kWhole for none.
  void setRootMotion(uint32_t node);
  /// Takes the base and the root motion of another animator of the same skeleton.
  void startAs(const Animator& other);

 private:
  /// What most models never need.
  struct Memory {
    Pose base;
    Pose held;
    /// Written over the steps.
    std::vector<Property> overwritten;
    std::optional<RootMotion> rootMotion;
  };

  Memory& memory();
  [[nodiscard]] bool isMoved(Property property) const;
  void keepWritten(Property property);
  void applySteps();

  const Skeleton& skeleton_;
  Pose pose_;
  std::vector<Step> steps_;
  std::unique_ptr<Memory> memory_;
  bool isOutOfDate_ = false;
};

}  // namespace gp
