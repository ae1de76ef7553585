#pragma once

#include "animation/pose.h"

namespace gp {

/// The nodes of a model: how they nest, and how they stand at rest.
class Skeleton {
 public:
  static constexpr uint32_t kWhole = UINT32_MAX;

  /// Throws unless each parent comes before its children. A root's is -1.
  Skeleton(std::vector<int> nodeParents, Pose restPose);

  [[nodiscard]] size_t size() const { return parents.size(); }
  /// Whether `node` exists, and is `top` or lies under it. `top` is a node or kWhole.
  [[nodiscard]] bool contains(uint32_t top, uint32_t node) const {
    if (node >= size()) return false;
    return top == kWhole || (top < size() && ranks_[node] - ranks_[top] < counts_[top]);
  }
  /// From the space that a node stands in to the model's, at rest.
  [[nodiscard]] Affine restSpaceOf(uint32_t node) const;

  const std::vector<int> parents;
  const Pose rest;

 private:
  /// Each node's place in a depth-first walk, and the size of its subtree.
  std::vector<uint32_t> ranks_;
  std::vector<uint32_t> counts_;
};

}  // namespace gp
