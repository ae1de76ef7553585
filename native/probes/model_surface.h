#pragma once

#include <span>

#include "scene/model.h"

namespace gp::probes {

/// A model's triangles as they stood at one moment, part after part. A *layout* gives each of their corners, in this
/// order, its place in a lightmap, or NaN for none.
struct ModelSurface : Resource {
  struct Triangle {
    std::array<vec3, 3> corners;
    std::array<vec3, 3> normals;
    /// Out of its front, or zero if it has no area.
    vec3 face;
    uint32_t part;
  };

  explicit ModelSurface(const Model& model);
  [[nodiscard]] size_t byteSize() const override { return triangles.size() * sizeof(Triangle); }

  /// What its corners count from.
  dvec3 origin{0};
  /// As in Item.
  uint32_t node = 0;
  std::vector<Triangle> triangles;
  /// For each part, and then one past the last.
  std::vector<uint32_t> firstTriangles;
};

/// The second UV set that the model has now.
std::vector<vec2> layoutOf(const Model& model);
/// Gives each part vertices of its own, with this layout as their second UV set. An empty one restores the file's.
void layOut(Model& model, Library& library, std::span<const vec2> layout);
/// FNV-1a over the bytes of its corners at rest.
uint32_t fingerprintOf(const Model& model);

}  // namespace gp::probes
