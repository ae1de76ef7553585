#include "raycast/picker.h"

#include <algorithm>

#include "raycast/hit_search.h"

namespace gp {
namespace {

/// A thin prism around the ray.
Frustum prismAround(const Ray& ray) {
  const vec3 along = ray.direction;
  const vec3 side = glm::normalize(glm::cross(along, std::abs(along.x) < 0.5F ? vec3(1, 0, 0) : vec3(0, 1, 0)));
  const vec3 up = glm::cross(along, side);
  const float margin = 1e-4F + 1e-6F * static_cast<float>(std::min(ray.far, 1e4));
  const auto near = static_cast<float>(ray.near);
  const auto far = static_cast<float>(ray.far);
  return inWorld(ray.origin, {{vec4(side, margin), vec4(-side, margin), vec4(up, margin), vec4(-up, margin),
                               vec4(along, margin - near), vec4(-along, margin + far)}});
}

/// No point of the box is nearer than this along the ray.
float leastDepth(const Box& bounds, const Ray& ray) {
  const Box box = relativeTo(ray.origin, bounds);
  const vec3 along = ray.direction;
  return glm::dot(box.center(), along) - glm::dot(box.extent(), glm::abs(along));
}

}  // namespace

std::optional<SurfacePoint> Picker::pick(const Octree& items, const Ray& ray, uint32_t layers) {
  std::erase_if(kept_, [](const auto& entry) { return entry.first.use_count() <= 1; });
  std::vector<const Item*> near;
  items.query(prismAround(ray), Frustum::kAllPlanes, [&](const Item& item) {
    if ((item.showing.layers & layers) != 0) near.push_back(&item);
  });
  // Of two at one depth, the one that is drawn on top gets the higher number, and so wins.
  std::ranges::sort(near, {},
                    [](const Item* item) { return std::tuple(item->showing.renderOrder, item->serial, item->part); });
  std::vector<std::pair<float, uint32_t>> byDepth;
  for (uint32_t i = 0; i < near.size(); i++) byDepth.emplace_back(leastDepth(near[i]->bounds, ray), i);
  std::ranges::sort(byDepth);

  HitSearch search(ray, HitSearch::Sides::Drawn);
  std::map<uint32_t, RayItem> visited;
  for (const auto& [depth, number] : byDepth) {
    if (depth > search.reach()) break;
    const RayItem& item = visited[number] = RayItem::of(*near[number]);
    kept_[item.geometry] = item.mesh;
    search.visit(item, number);
  }
  const std::optional<RayHit> hit = search.first();
  return hit ? std::optional(visited[hit->item].pointAt(*hit)) : std::nullopt;
}

}  // namespace gp
