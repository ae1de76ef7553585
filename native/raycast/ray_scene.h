#pragma once

#include <optional>
#include <span>

#include "raycast/ray_mesh.h"

namespace gp {

/// Distances count in lengths of `direction`. A ray that is not finite hits nothing.
struct Ray {
  vec3 origin;
  vec3 direction;
  float near = 0;
  float far = kInfinity;
};

struct RayHit {
  /// For RayScene::item.
  uint32_t item;
  /// For RayMesh::vertices.
  uint32_t triangle;
  /// The weights of the triangle's second and third vertices.
  vec2 barycentrics;
  float distance;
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

/// What a ray scene keeps of an Item.
struct RayItem {
  Instance instance;
  std::shared_ptr<Geometry> geometry;
  std::shared_ptr<Material> material;
  /// Null for what cannot be hit: lines, points, and whatever is at no finite place.
  std::shared_ptr<const RayMesh> mesh;
  /// From the mesh to the world.
  Affine toWorld;
  Box bounds;
  uint32_t node = 0;
  uint32_t part = 0;
  bool mirrored = false;
  bool castsShadow = true;

  /// The unit normal of a triangle's front, in the world, from the cross product of its edges in the mesh.
  /// Zero for a triangle with no area.
  [[nodiscard]] vec3 frontNormal(vec3 meshNormal) const;
  [[nodiscard]] SurfacePoint pointAt(const RayHit& hit) const;
};

/// The upper level: items as they stood when they were added, each a shared RayMesh and a matrix.
/// Between a `commit` and the next change, any number of threads may query it.
/// It keeps geometry and materials alive, so destroy it where their GL context is current.
class RayScene {
 public:
  RayScene();
  /// Committed, with the items numbered in their order.
  explicit RayScene(std::span<const Item* const> items);

  /// Returns the item's number, which may be that of one that was removed.
  uint32_t add(const Item& item);
  void replace(uint32_t number, const Item& item);
  void remove(uint32_t number);
  /// Costs nothing if nothing has changed.
  void commit();

  [[nodiscard]] const RayItem& item(uint32_t number) const { return items_[number]; }
  /// By number. Those that were removed have no mesh.
  [[nodiscard]] std::span<const RayItem> items() const { return items_; }

  /// The nearest hit, on either side of a triangle.
  [[nodiscard]] std::optional<RayHit> intersect(const Ray& ray) const;
  /// The distance alone, or infinity.
  [[nodiscard]] float distance(const Ray& ray) const;
  [[nodiscard]] bool occluded(const Ray& ray) const;

 private:
  void store(uint32_t number, RayItem item);
  bool trace(const Ray& ray, RTCRayHit& query) const;

  const Embree& embree_;
  std::vector<RayItem> items_;
  std::vector<uint32_t> free_;
  Embree::Scene tree_;
  bool committed_ = false;
};

}  // namespace gp
