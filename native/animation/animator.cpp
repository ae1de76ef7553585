#include "animation/animator.h"

#include <algorithm>

namespace gp {

std::vector<Step>& Animator::nextSteps() {
  // Steps that were never shown still change what is remembered.
  if (memory_) evaluate();
  steps_.clear();
  isOutOfDate_ = true;
  return steps_;
}

const Pose& Animator::evaluate() {
  if (!std::exchange(isOutOfDate_, false)) return pose_;
  if (memory_) {
    for (const Property property : memory_->overwritten) {
      if (!isMoved(property)) keepWritten(property);
    }
    memory_->overwritten.clear();
  }
  applySteps();
  return pose_;
}

void Animator::applySteps() {
  if (!memory_) return blend(steps_, {skeleton_, skeleton_.rest}, pose_ = skeleton_.rest);
  const RootMotion* root = memory_->rootMotion ? &*memory_->rootMotion : nullptr;
  blend(steps_, {skeleton_, memory_->base, &memory_->held, root}, pose_ = memory_->held);
}

vec3 Animator::travel() const {
  return memory_ && memory_->rootMotion ? gp::travel(steps_, skeleton_, *memory_->rootMotion) : vec3(0);
}

void Animator::hold(const Clip* clip) {
  const Pose shown = evaluate();
  if (clip == nullptr) {
    steps_.clear();
    memory().held = shown;
    for (const Property property : std::exchange(memory_->overwritten, {})) keepWritten(property);
    return;
  }
  // The additive clips that play on must not be held too, or they would count twice.
  const auto isLeaving = [clip](const Step& step) { return step.clip.get() == clip; };
  std::vector<Step> staying = steps_;
  std::erase_if(staying, isLeaving);
  for (Step& step : steps_) step.weight = step.additive ? 0 : step.weight;
  applySteps();
  for (const Track& track : clip->tracks()) {
    const auto sets = [&](const Step& step) { return !step.additive && step.moves(skeleton_, track.property); };
    if (std::ranges::any_of(steps_, sets) && std::ranges::none_of(staying, sets)) {
      memory().held.copy(track.property, pose_);
    }
  }
  steps_ = std::move(staying);
  pose_ = shown;
}

void Animator::drop(const Clip& clip, uint32_t mask) {
  const Pose shown = evaluate();
  std::erase_if(steps_, [&clip](const Step& step) { return step.clip.get() == &clip; });
  for (const Track& track : clip.tracks()) {
    if (memory_ && skeleton_.contains(mask, track.property.node)) memory_->held.copy(track.property, memory_->base);
  }
  applySteps();
  if (!memory_) return;
  for (const Property property : memory_->overwritten) pose_.copy(property, shown);
}

void Animator::leave(Property property, std::span<const float> values) {
  evaluate();
  pose_.set(property, values);
  memory().held.copy(property, pose_);
}

void Animator::write(Property property, std::span<const float> values) {
  evaluate();
  pose_.set(property, values);
  std::vector<Property>& overwritten = memory().overwritten;
  if (!isMoved(property)) return keepWritten(property);
  if (std::ranges::find(overwritten, property) == overwritten.end()) overwritten.push_back(property);
}

void Animator::setRootMotion(uint32_t node) {
  evaluate();
  if (node == Skeleton::kWhole) return memory().rootMotion.reset();
  memory().rootMotion = RootMotion(skeleton_, node);
}

void Animator::startAs(const Animator& other) {
  require(&other.skeleton_ == &skeleton_, "the pose belongs to another model");
  if (!other.memory_) return;
  pose_ = memory().base = memory().held = other.memory_->base;
  memory_->rootMotion = other.memory_->rootMotion;
}

Animator::Memory& Animator::memory() {
  if (!memory_) memory_ = std::make_unique<Memory>(Memory{.base = skeleton_.rest, .held = skeleton_.rest});
  return *memory_;
}

bool Animator::isMoved(Property property) const {
  return std::ranges::any_of(steps_, [&](const Step& step) { return step.moves(skeleton_, property); });
}

void Animator::keepWritten(Property property) {
  memory_->base.copy(property, pose_);
  memory_->held.copy(property, pose_);
}

}  // namespace gp
