#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math.h"

namespace gp {

enum class Channel { Translation, Rotation, Scale, Weights };

struct NodePose {
  vec3 translation{0};
  quat rotation{1, 0, 0, 0};
  vec3 scale{1};
  /// The node's part of Pose::weights.
  uint32_t firstWeight = 0;
  uint32_t weightCount = 0;
};

/// The local transform and morph weights of each node of a model.
struct Pose {
  std::vector<NodePose> nodes;
  std::vector<float> weights;

  [[nodiscard]] std::span<const float> weightsOf(uint32_t node) const {
    return std::span(weights).subspan(nodes[node].firstWeight, nodes[node].weightCount);
  }
  /// Rotations are x, y, z, w. A node that does not exist, and weights beyond the node's, are passed over.
  void set(uint32_t node, Channel channel, std::span<const float> values);
  /// Moves `amount` of the way to another pose of the same model.
  void blendTowards(const Pose& other, float amount);
};

/// Along the shorter arc, at an even speed.
quat slerp(quat from, quat to, float amount);

}  // namespace gp
