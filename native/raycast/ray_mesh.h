#pragma once

#include "raycast/box_tree.h"
#include "raycast/embree.h"
#include "scene/item.h"

namespace gp {

/// The lower level: one geometry in one pose, with a tree over its triangles. It never changes.
/// In the tree, each triangle that may lie against another mesh is widened by a rim, so that it is found for the rays
/// that pass just beside it.
class RayMesh {
 public:
  /// The width of the rim, as a share of the mesh's size.
  static constexpr float kRimShare = 4e-5F;

  /// The item's triangles, posed and then moved by `transform`. It is built only if no equal one is alive.
  static std::shared_ptr<const RayMesh> of(const Item& item, const Affine& transform);

  RayMesh(std::shared_ptr<const Geometry> geometry, std::vector<vec3> positions, RTCBuildQuality quality);

  [[nodiscard]] RTCScene tree() const { return tree_.get(); }
  /// With the rim.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] float rim() const { return rim_; }
  [[nodiscard]] bool isWidened(uint32_t triangle) const { return isWidened_[triangle]; }
  [[nodiscard]] size_t triangleCount() const { return indices_.size() / 3; }
  /// The numbers of a triangle's vertices, by which to look up the geometry's other attributes.
  [[nodiscard]] std::array<uint32_t, 3> vertices(uint32_t triangle) const {
    const size_t first = size_t{3} * triangle;
    return {indices_[first], indices_[first + 1], indices_[first + 2]};
  }
  [[nodiscard]] vec3 position(uint32_t vertex) const { return positions_[vertex]; }

 private:
  /// For each vertex, whether it may be where the mesh ends.
  [[nodiscard]] std::vector<uint8_t> outerVertices() const;
  void widenOuterTriangles();

  std::shared_ptr<const Geometry> geometry_;
  /// The vertices, and then the corners of the widened triangles.
  std::vector<vec3> positions_;
  /// For geometry that has no indices of its own.
  std::vector<uint32_t> countingIndices_;
  std::span<const uint32_t> indices_;
  std::vector<uint32_t> treeIndices_;
  std::vector<bool> isWidened_;
  Box bounds_;
  float rim_ = 0;
  Embree::Scene tree_;
};

}  // namespace gp
