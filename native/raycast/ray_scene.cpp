#include "raycast/ray_scene.h"

#include "raycast/hit_search.h"

namespace gp {
namespace {

/// Takes a search through the tree of items.
struct RayWalk {
  [[nodiscard]] double distanceTo(const ExactBox& box) const {
    return box.entry(ray.origin, inverseDirection, ray.near, reach());
  }
  [[nodiscard]] double reach() const { return isDone ? -1 : search.reach(); }
  void visit(uint32_t number) {
    search.visit(items[number], number);
    isDone = takesAnyHit && search.first().has_value();
  }

  HitSearch& search;
  const Ray& ray;
  std::span<const RayItem> items;
  bool takesAnyHit;
  dvec3 inverseDirection = 1.0 / ray.direction;
  bool isDone = false;
};

}  // namespace

RayScene::RayScene(dvec3 origin) : origin_(origin) { Embree::get(); }

uint32_t RayScene::add(const Item& item) {
  if (free_.empty()) {
    free_.push_back(static_cast<uint32_t>(items_.size()));
    items_.emplace_back();
  }
  const uint32_t number = free_.back();
  replace(number, item);
  free_.pop_back();
  return number;
}

void RayScene::replace(uint32_t number, const Item& item) { store(number, RayItem::of(item, origin_)); }

void RayScene::remove(uint32_t number) {
  store(number, {});
  free_.push_back(number);
}

void RayScene::store(uint32_t number, RayItem item) {
  if (items_[number].bounds != item.bounds) committed_ = false;
  items_[number] = std::move(item);
}

void RayScene::commit() {
  if (committed_) return;
  std::vector<BoxTree::Leaf> leaves;
  leaves.reserve(items_.size());
  for (uint32_t number = 0; number < items_.size(); number++) {
    if (!items_[number].bounds.empty()) leaves.push_back({items_[number].bounds, number});
  }
  tree_ = BoxTree(leaves);
  committed_ = true;
}

const BoxTree& RayScene::tree() const {
  require(committed_, "the ray scene has changed since it was committed");
  return tree_;
}

std::optional<RayHit> RayScene::trace(const Ray& ray, bool takesAnyHit) const {
  HitSearch search(ray);
  RayWalk walk{search, ray, items_, takesAnyHit};
  tree().walk(walk);
  return search.first();
}

}  // namespace gp
