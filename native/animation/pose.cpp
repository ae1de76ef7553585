#include "animation/pose.h"

#include <algorithm>

#include <glm/gtc/quaternion.hpp>

namespace gp {

void Pose::set(uint32_t node, Channel channel, std::span<const float> values) {
  if (node >= nodes.size()) return;
  NodePose& target = nodes[node];
  if (channel == Channel::Weights) {
    std::copy_n(values.begin(), std::min<size_t>(values.size(), target.weightCount),
                weights.begin() + target.firstWeight);
  } else if (channel == Channel::Rotation) {
    if (values.size() == 4) target.rotation = glm::normalize(quat(values[3], values[0], values[1], values[2]));
  } else if (values.size() == 3) {
    (channel == Channel::Translation ? target.translation : target.scale) = vec3(values[0], values[1], values[2]);
  }
}

void Pose::blendTowards(const Pose& other, float amount) {
  for (size_t i = 0; i < nodes.size(); i++) {
    nodes[i].translation = glm::mix(nodes[i].translation, other.nodes[i].translation, amount);
    nodes[i].rotation = slerp(nodes[i].rotation, other.nodes[i].rotation, amount);
    nodes[i].scale = glm::mix(nodes[i].scale, other.nodes[i].scale, amount);
  }
  for (size_t i = 0; i < weights.size(); i++) weights[i] = glm::mix(weights[i], other.weights[i], amount);
}

quat slerp(quat from, quat to, float amount) {
  // Keys are mostly this close, and then the chord is within a thousandth of a degree of the arc.
  constexpr float kNearlyEqual = 0.9995F;
  if (glm::dot(from, to) > kNearlyEqual) return glm::normalize(from * (1 - amount) + to * amount);
  return glm::slerp(from, to, amount);
}

}  // namespace gp
