#include "animation/blend.h"

#include <algorithm>

#include <glm/gtc/quaternion.hpp>

namespace gp {
namespace {

using Steps = std::span<const Step>;
using Numbers = std::span<const float>;

/// Takes the steps that agree with the first in `key` off the front.
Steps takeRun(Steps& steps, int Step::*key) {
  const auto end = std::ranges::find_if(steps, [&](const Step& step) { return step.*key != steps[0].*key; });
  const Steps run(steps.begin(), end);
  steps = steps.subspan(run.size());
  return run;
}

vec3 vectorAt(const Track& track, float time) {
  std::array<float, 3> value{};
  track.sample(time, value);
  return vec3Of(value);
}

/// Gives what a step makes of each property; for an additive step, as a difference.
struct PoseSampler {
  const Skeleton& skeleton;
  const RootMotion* root;

  template <class Visit>
  void operator()(const Step& step, Visit visit) const {
    thread_local std::vector<float> scratch;
    scratch.resize(2 * step.clip->widest());
    const std::span<float> room = scratch;
    for (const Track& track : step.clip->tracks()) {
      if (!skeleton.contains(step.mask, track.property.node)) continue;
      const std::span<float> value = room.first(track.width());
      track.sample(step.time, value);
      if (root != nullptr && track.property == root->property) {
        const vec3 travelled = root->alongGround * (vec3Of(value) - vectorAt(track, 0));
        for (int i = 0; i < 3; i++) value[i] -= travelled[i];
      }
      if (step.additive) subtractStart(track, value, room.last(value.size()));
      visit(track.property, value);
    }
  }

  static void subtractStart(const Track& track, std::span<float> value, std::span<float> start) {
    track.sample(0, start);
    if (track.property.channel == Channel::Rotation) return store(glm::conjugate(quatOf(start)) * quatOf(value), value);
    for (size_t i = 0; i < value.size(); i++) value[i] -= start[i];
  }
};

/// Gives how far a step has moved the root, as the translation of a pose of one node.
struct TravelSampler {
  const Skeleton& skeleton;
  const RootMotion& root;

  template <class Visit>
  void operator()(const Step& step, Visit visit) const {
    if (!step.moves(skeleton, root.property)) return;
    const Track& track = *step.clip->trackOf(root.property);
    const vec3 lap = vectorAt(track, kInfinity) - vectorAt(track, 0);
    const vec3 shift = vectorAt(track, step.time) - vectorAt(track, step.timeBefore) + step.laps * lap;
    visit(Property{}, std::array{shift.x, shift.y, shift.z});
  }
};

/// Calls `visit(property, means, weight)` for each property that the group moves, with the sum of the weights on it.
template <class Sampler, class Visit>
void weighGroup(Steps group, const Sampler& sample, const Pose& under, Visit visit) {
  thread_local Pose means;
  thread_local Pose sampled;
  thread_local std::vector<float> sums;
  thread_local std::vector<Property> moved;
  means = sampled = under;
  sums.assign(under.nodes.size() * kChannels, 0);
  moved.clear();
  for (const Step& step : group) {
    if (step.additive || !(step.weight > 0)) continue;
    sample(step, [&](Property property, Numbers value) {
      float& sum = sums[property.index()];
      if (sum == 0) moved.push_back(property);
      sum += step.weight;
      // A track may have fewer weights than its node.
      if (property.channel == Channel::Weights) sampled.copy(property, under);
      sampled.set(property, value);
      means.blendTowards(property, sampled, step.weight / sum);
    });
  }
  for (const Property property : moved) visit(property, means, sums[property.index()]);
}

template <class Sampler>
void layGroup(Steps group, const Sampler& sample, Pose& pose, const Pose& base, Pose* held) {
  if (group.size() == 1 && group[0].weight >= 1 && !group[0].additive) {
    return sample(group[0], [&](Property property, Numbers value) {
      pose.set(property, value);
      if (held != nullptr) held->copy(property, base);
    });
  }
  constexpr float kWhole = 1 - 1e-6F;
  weighGroup(group, sample, pose, [&](Property property, const Pose& means, float weight) {
    pose.blendTowards(property, means, weight);
    if (held != nullptr && weight >= kWhole) held->copy(property, base);
  });
}

/// Each counts for as much as the cross-fades of its layer leave of its group.
template <class Sampler>
void addDifferences(Steps layer, const Sampler& sample, Pose& pose) {
  for (Steps later = layer; !later.empty();) {
    for (const Step& step : takeRun(later, &Step::group)) {
      if (!step.additive) continue;
      float weight = step.weight * step.fade.value_or(1);
      for (Steps rest = later; !rest.empty();) weight *= 1 - takeRun(rest, &Step::group)[0].fade.value_or(0);
      if (weight > 0) sample(step, [&](Property property, Numbers value) { pose.add(property, value, weight); });
    }
  }
}

template <class Sampler>
void laySteps(Steps steps, const Sampler& sample, Pose& pose, const Pose& base, Pose* held) {
  thread_local Pose lowerLayers;
  thread_local Pose alone;
  while (!steps.empty()) {
    const Steps layer = takeRun(steps, &Step::layer);
    const bool isLowest = layer[0].layer == 0;
    if (!isLowest) {
      held = nullptr;
      lowerLayers = pose;
    }
    for (Steps rest = layer; !rest.empty();) {
      const Steps group = takeRun(rest, &Step::group);
      const std::optional<float> fade = group[0].fade;
      if (!fade) {
        layGroup(group, sample, pose, base, held);
        continue;
      }
      alone = isLowest ? base : lowerLayers;
      layGroup(group, sample, alone, base, nullptr);
      pose.blendTowards(alone, *fade);
      if (held != nullptr && *fade >= 1) *held = base;
    }
    addDifferences(layer, sample, pose);
  }
}

}  // namespace

RootMotion::RootMotion(const Skeleton& skeleton, uint32_t node) : property{node, Channel::Translation} {
  require(node < skeleton.size(), "a node does not exist");
  const glm::mat3 space(skeleton.restSpaceOf(node).toMat4());
  if (!std::isnormal(glm::determinant(space))) return;
  toGround = glm::mat3(1, 0, 0, 0, 0, 0, 0, 0, 1) * space;
  alongGround = glm::inverse(space) * toGround;
}

void blend(Steps steps, const Ground& ground, Pose& pose) {
  laySteps(steps, PoseSampler{ground.skeleton, ground.rootMotion}, pose, ground.base, ground.held);
}

void average(Steps steps, const Skeleton& skeleton, Pose& pose) {
  weighGroup(steps, PoseSampler{skeleton, nullptr}, pose,
             [&](Property property, const Pose& means, float /*weight*/) { pose.copy(property, means); });
}

vec3 travel(Steps steps, const Skeleton& skeleton, const RootMotion& root) {
  const Pose still{.nodes = {NodePose{}}};
  Pose pose = still;
  laySteps(steps, TravelSampler{skeleton, root}, pose, still, nullptr);
  return root.toGround * pose.nodes[0].translation;
}

}  // namespace gp
