#pragma once

#include <unordered_map>

#include "raycast/ray_scene.h"

namespace gp {

/// A ray scene whose items come and go by the object. The script numbers the objects, from 0 and with few gaps.
class RaySet : public Resource {
 public:
  /// Makes these the member's items. With none, it is gone.
  void put(uint32_t member, std::span<const Item* const> items);
  /// Ready for queries.
  const RayScene& scene() {
    scene_.commit();
    return scene_;
  }
  [[nodiscard]] uint32_t memberOf(uint32_t item) const { return memberOfItem_[item]; }
  [[nodiscard]] size_t byteSize() const override;

 private:
  void countUse(const RayMesh* mesh, int change);

  RayScene scene_;
  std::vector<std::vector<uint32_t>> itemsOfMember_;
  std::vector<uint32_t> memberOfItem_;
  std::unordered_map<const RayMesh*, int> uses_;
  /// Those of a shared mesh count once.
  size_t triangles_ = 0;
};

}  // namespace gp
