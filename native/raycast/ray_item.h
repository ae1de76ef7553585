#pragma once

#include <optional>

#include "raycast/ray_mesh.h"

namespace gp {

/// Its direction has unit length. A ray that is not finite hits nothing.
struct Ray {
  dvec3 origin;
  dvec3 direction;
  double near = 0;
  double far = kInfinity;
};

struct RayHit {
  /// For RayScene::item.
  uint32_t item;
  /// For RayMesh::vertices.
  uint32_t triangle;
  /// The weights of the triangle's second and third vertices.
  vec2 barycentrics;
  double distance;
  /// Of unit length, in world space, out of the triangle's front whichever side was hit.
  vec3 normal;
  bool backFace;
};

/// Where on which item a hit lies.
struct SurfacePoint {
  /// As in Item.
  uint32_t node;
  uint32_t part;
  uint32_t triangle;
  /// In the geometry's first UV set, if it has one.
  std::optional<vec2> uv;
};

/// What rays need of an Item, as it stood at one moment.
struct RayItem {
  /// With its place counted from `origin`.
  static RayItem of(const Item& item, dvec3 origin = dvec3(0));

  /// A triangle's corners, as seen from a point.
  [[nodiscard]] std::array<dvec3, 3> corners(uint32_t triangle, dvec3 from) const;
  [[nodiscard]] SurfacePoint pointAt(const RayHit& hit) const;

  Instance instance;
  std::shared_ptr<Geometry> geometry;
  std::shared_ptr<Material> material;
  /// Null for what cannot be hit: lines, points, and whatever is at no finite place.
  std::shared_ptr<const RayMesh> mesh;
  /// From the mesh to the world, and back.
  dmat3 axes{1};
  dmat3 inverseAxes{1};
  dvec3 position{0};
  /// With the mesh's rim.
  ExactBox bounds;
  /// How far beside a triangle a ray still hits it, in the world: enough to close what rounding leaves between tiles.
  double tolerance = 0;
  uint32_t node = 0;
  uint32_t part = 0;
  bool mirrored = false;
  bool castsShadow = true;
};

/// Embree takes no coordinate beyond about 1.8e18.
inline bool withinReach(dvec3 v) {
  constexpr double kLimit = 1e18;
  return std::abs(v.x) < kLimit && std::abs(v.y) < kLimit && std::abs(v.z) < kLimit;
}

}  // namespace gp
