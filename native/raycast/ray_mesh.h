#pragma once

#include "raycast/embree.h"
#include "scene/item.h"

namespace gp {

/// The lower level: one geometry in one pose, with a tree over its triangles. It never changes.
class RayMesh {
 public:
  /// The item's triangles, posed and then moved by `transform`. It is built only if no equal one is alive.
  static std::shared_ptr<const RayMesh> of(const Item& item, const Affine& transform);

  RayMesh(std::shared_ptr<const Geometry> geometry, std::vector<vec3> positions, RTCBuildQuality quality);

  [[nodiscard]] RTCScene tree() const { return tree_.get(); }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] size_t triangleCount() const { return indices_.size() / 3; }
  /// The numbers of a triangle's vertices, by which to look up the geometry's other attributes.
  [[nodiscard]] std::array<uint32_t, 3> vertices(uint32_t triangle) const {
    const size_t first = size_t{3} * triangle;
    return {indices_[first], indices_[first + 1], indices_[first + 2]};
  }
  [[nodiscard]] vec3 position(uint32_t vertex) const { return positions_[vertex]; }

 private:
  std::shared_ptr<const Geometry> geometry_;
  std::vector<vec3> positions_;
  /// For geometry that has no indices of its own.
  std::vector<uint32_t> countingIndices_;
  std::span<const uint32_t> indices_;
  Box bounds_;
  Embree::Scene tree_;
};

}  // namespace gp
