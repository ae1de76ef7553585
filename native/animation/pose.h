#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math.h"

namespace gp {

enum class Channel { Translation, Rotation, Scale, Weights };
constexpr size_t kChannels = 4;

/// What one track moves.
struct Property {
  uint32_t node = 0;
  Channel channel = Channel::Translation;

  [[nodiscard]] size_t index() const { return node * kChannels + static_cast<size_t>(channel); }
  bool operator==(const Property&) const = default;
};

struct NodePose {
  vec3 translation{0};
  quat rotation{1, 0, 0, 0};
  vec3 scale{1};
  /// The node's part of Pose::weights.
  uint32_t firstWeight = 0;
  uint32_t weightCount = 0;
};

/// The local transform and morph weights of each node of a model. As plain numbers, a rotation is x, y, z, w.
/// A property's node must exist, and another pose must be of the same model.
struct Pose {
  std::vector<NodePose> nodes;
  std::vector<float> weights;

  [[nodiscard]] std::span<const float> weightsOf(uint32_t node) const {
    return std::span(weights).subspan(nodes[node].firstWeight, nodes[node].weightCount);
  }
  /// Weights beyond the node's are passed over.
  void set(Property property, std::span<const float> values);
  void copy(Property property, const Pose& other);
  /// Adds `amount` of a difference: a rotation follows the one that is there, and all else is summed.
  void add(Property property, std::span<const float> difference, float amount);
  /// Moves `amount` of the way to another pose.
  void blendTowards(Property property, const Pose& other, float amount);
  void blendTowards(const Pose& other, float amount);
};

inline quat quatOf(std::span<const float> xyzw) { return {xyzw[3], xyzw[0], xyzw[1], xyzw[2]}; }
inline vec3 vec3Of(std::span<const float> xyz) { return {xyz[0], xyz[1], xyz[2]}; }
inline void store(quat value, std::span<float> xyzw) {
  xyzw[0] = value.x;
  xyzw[1] = value.y;
  xyzw[2] = value.z;
  xyzw[3] = value.w;
}

/// Along the shorter arc, at an even speed.
quat slerp(quat from, quat to, float amount);

}  // namespace gp
