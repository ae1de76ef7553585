#pragma once

#include <map>

#include "raycast/ray_item.h"
#include "scene/octree.h"

namespace gp {

/// Finds what a camera sees along one ray. It builds trees only for the items whose bounds the ray comes near.
class Picker : public Resource {
 public:
  /// Passes through the back faces that are not drawn.
  std::optional<SurfacePoint> pick(const Octree& items, const Ray& ray, uint32_t layers);

 private:
  /// Trees are kept for as long as anything else uses their geometry: the latest of each, in whatever pose.
  std::map<std::weak_ptr<Geometry>, std::shared_ptr<const RayMesh>, std::owner_less<>> kept_;
};

}  // namespace gp
