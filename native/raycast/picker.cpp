#include "raycast/picker.h"

#include <algorithm>

namespace gp {
namespace {

/// A thin prism around the ray.
Frustum prismAround(const Ray& ray) {
  const vec3 along = ray.direction;
  const vec3 side = glm::normalize(glm::cross(along, std::abs(along.x) < 0.5F ? vec3(1, 0, 0) : vec3(0, 1, 0)));
  const vec3 up = glm::cross(along, side);
  const float margin = 1e-5F * (1 + glm::length(ray.origin));
  const auto plane = [&](vec3 inwards, float reach) { return vec4(inwards, reach - glm::dot(inwards, ray.origin)); };
  return {{plane(side, margin), plane(-side, margin), plane(up, margin), plane(-up, margin),
           plane(along, margin - ray.near), plane(-along, margin + ray.far)}};
}

/// No point of the box is nearer than this along the ray.
float leastDepth(const Box& box, const Ray& ray) {
  return glm::dot(box.center() - ray.origin, ray.direction) - glm::dot(box.extent(), glm::abs(ray.direction));
}

std::optional<RayHit> firstDrawnHit(const RayScene& scene, Ray ray) {
  while (const std::optional<RayHit> hit = scene.intersect(ray)) {
    if (!hit->backFace || scene.item(hit->item).material->data().doubleSided) return hit;
    ray.near = std::nextafter(std::max(ray.near, hit->distance) * (1 + 1e-6F), kInfinity);
  }
  return std::nullopt;
}

}  // namespace

std::optional<SurfacePoint> Picker::pick(const Octree& items, Ray ray, uint32_t layers) {
  std::erase_if(kept_, [](const auto& entry) { return entry.first.use_count() <= 1; });
  std::vector<std::pair<float, const Item*>> candidates;
  items.query(prismAround(ray), Frustum::kAllPlanes, [&](const Item& item) {
    if ((item.showing.layers & layers) != 0) candidates.emplace_back(leastDepth(item.bounds, ray), &item);
  });
  // Of two at one depth, the one that is drawn on top comes last, and so wins.
  std::ranges::sort(candidates, {}, [](const auto& candidate) {
    const Item& item = *candidate.second;
    return std::tuple(candidate.first, item.showing.renderOrder, item.serial, item.part);
  });

  std::optional<SurfacePoint> point;
  for (const auto& [depth, item] : candidates) {
    if (depth > ray.far) break;
    // One at a time, so that stepping past a back face cannot step past another item's face that touches it.
    const RayScene scene(std::span(&item, 1));
    kept_[item->primitive->geometry] = scene.item(0).mesh;
    if (const std::optional<RayHit> hit = firstDrawnHit(scene, ray)) {
      ray.far = hit->distance;
      point = scene.item(0).pointAt(*hit);
    }
  }
  return point;
}

}  // namespace gp
