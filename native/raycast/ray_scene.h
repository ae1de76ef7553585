#pragma once

#include <span>

#include "raycast/ray_item.h"

namespace gp {

/// The upper level: items as they stood when they were added, each a shared RayMesh and a matrix.
/// Between a `commit` and the next change, any number of threads may query it.
/// It keeps geometry and materials alive, so destroy it where their GL context is current.
class RayScene {
 public:
  /// All its places, and those of its rays, count from `origin`.
  explicit RayScene(dvec3 origin = dvec3(0));

  /// Returns the item's number, which may be that of one that was removed.
  uint32_t add(const Item& item);
  void replace(uint32_t number, const Item& item);
  void remove(uint32_t number);
  /// Costs nothing if nothing has changed.
  void commit();

  [[nodiscard]] const RayItem& item(uint32_t number) const { return items_[number]; }
  /// By number. Those that were removed have no mesh.
  [[nodiscard]] std::span<const RayItem> items() const { return items_; }

  /// Over the items' bounds.
  [[nodiscard]] const BoxTree& tree() const;

  /// The nearest hit, on either side of a triangle.
  [[nodiscard]] std::optional<RayHit> intersect(const Ray& ray) const { return trace(ray, false); }
  [[nodiscard]] bool occluded(const Ray& ray) const { return trace(ray, true).has_value(); }

 private:
  void store(uint32_t number, RayItem item);
  [[nodiscard]] std::optional<RayHit> trace(const Ray& ray, bool takesAnyHit) const;

  dvec3 origin_;
  std::vector<RayItem> items_;
  std::vector<uint32_t> free_;
  BoxTree tree_;
  bool committed_ = false;
};

}  // namespace gp
