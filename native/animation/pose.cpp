#include "animation/pose.h"

#include <algorithm>

#include <glm/gtc/quaternion.hpp>

namespace gp {

void Pose::set(Property property, std::span<const float> values) {
  NodePose& target = nodes[property.node];
  if (property.channel == Channel::Weights) {
    std::copy_n(values.begin(), std::min<size_t>(values.size(), target.weightCount),
                weights.begin() + target.firstWeight);
  } else if (property.channel == Channel::Rotation) {
    if (values.size() == 4) target.rotation = quatOf(values);
  } else if (values.size() == 3) {
    (property.channel == Channel::Translation ? target.translation : target.scale) = vec3Of(values);
  }
}

void Pose::copy(Property property, const Pose& other) {
  NodePose& target = nodes[property.node];
  const NodePose& source = other.nodes[property.node];
  if (property.channel == Channel::Translation) target.translation = source.translation;
  if (property.channel == Channel::Rotation) target.rotation = source.rotation;
  if (property.channel == Channel::Scale) target.scale = source.scale;
  if (property.channel == Channel::Weights) set(property, other.weightsOf(property.node));
}

void Pose::add(Property property, std::span<const float> difference, float amount) {
  NodePose& target = nodes[property.node];
  if (property.channel == Channel::Weights) {
    for (size_t i = 0; i < std::min<size_t>(difference.size(), target.weightCount); i++) {
      weights[target.firstWeight + i] += amount * difference[i];
    }
  } else if (property.channel == Channel::Rotation) {
    target.rotation *= slerp(quat(1, 0, 0, 0), quatOf(difference), amount);
  } else {
    (property.channel == Channel::Translation ? target.translation : target.scale) += amount * vec3Of(difference);
  }
}

void Pose::blendTowards(Property property, const Pose& other, float amount) {
  if (amount >= 1) return copy(property, other);
  NodePose& target = nodes[property.node];
  const NodePose& source = other.nodes[property.node];
  if (property.channel == Channel::Translation) {
    target.translation = glm::mix(target.translation, source.translation, amount);
  } else if (property.channel == Channel::Rotation) {
    target.rotation = slerp(target.rotation, source.rotation, amount);
  } else if (property.channel == Channel::Scale) {
    target.scale = glm::mix(target.scale, source.scale, amount);
  } else {
    for (size_t i = target.firstWeight; i < target.firstWeight + target.weightCount; i++) {
      weights[i] = glm::mix(weights[i], other.weights[i], amount);
    }
  }
}

void Pose::blendTowards(const Pose& other, float amount) {
  // What is the same in both stays exactly so, as a script reads back what it wrote.
  const auto mixed = [amount](auto from, auto to) { return from == to ? from : glm::mix(from, to, amount); };
  for (size_t i = 0; i < nodes.size(); i++) {
    NodePose& node = nodes[i];
    node.translation = mixed(node.translation, other.nodes[i].translation);
    if (node.rotation != other.nodes[i].rotation) node.rotation = slerp(node.rotation, other.nodes[i].rotation, amount);
    node.scale = mixed(node.scale, other.nodes[i].scale);
  }
  for (size_t i = 0; i < weights.size(); i++) weights[i] = mixed(weights[i], other.weights[i]);
}

quat slerp(quat from, quat to, float amount) {
  // Keys are mostly this close, and then the chord is within a thousandth of a degree of the arc.
  constexpr float kNearlyEqual = 0.9995F;
  if (glm::dot(from, to) > kNearlyEqual) return glm::normalize(from * (1 - amount) + to * amount);
  return glm::slerp(from, to, amount);
}

}  // namespace gp
