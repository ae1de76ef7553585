#include "scene/octree.h"

#include <algorithm>
#include <utility>

namespace gp {
namespace {

constexpr float kRootHalf = 1 << 20;
constexpr size_t kItemsBeforeSplit = 64;

float reachFrom(vec3 center, const Box& box) { return maxOf(glm::max(center - box.min, box.max - center)); }

size_t octantOf(vec3 offset) { return (offset.x >= 0 ? 1 : 0) + (offset.y >= 0 ? 2 : 0) + (offset.z >= 0 ? 4 : 0); }

}  // namespace

Octree::Octree() { cells_.push_back({.half = kRootHalf}); }

void Octree::update(Item& item) {
  if (item.cell != Item::kNoCell) {
    const Cell& cell = cells_[item.cell];
    if (item.cell != 0 && reachFrom(cell.center, item.bounds) <= 2 * cell.half) return noteChanged(item);
    remove(item);
  }
  insert(item, 0);
}

void Octree::noteChanged(const Item& item) {
  if (item.cell == Item::kNoCell) return;
  const float side = maxOf(item.bounds.max - item.bounds.min);
  // The root is its own parent.
  for (Cell* cell = &cells_[item.cell]; !cell->isStale || cell->longestSide < side; cell = &cells_[cell->parent]) {
    cell->isStale = true;
    cell->longestSide = std::max(cell->longestSide, side);
  }
}

const Octree::Contents& Octree::contentsOf(const Cell& cell) const {
  if (!std::exchange(cell.isStale, false)) return cell.contents;
  Contents all;
  const auto add = [&all](const Contents& part) {
    all.bounds.add(part.bounds);
    all.items += part.items;
    all.triangles += part.triangles;
    all.canBeOccluded = all.canBeOccluded && part.canBeOccluded;
  };
  for (const Item* item : cell.items) add({item->bounds, 1, trianglesOf(*item), canBeOccluded(*item)});
  forEachChild(cell, [&](const Cell& child) { add(contentsOf(child)); });
  return cell.contents = all;
}

void Octree::insert(Item& item, uint32_t from) {
  const vec3 center = item.bounds.center();
  const float extent = maxOf(item.bounds.extent());
  uint32_t index = from;
  while (cells_[index].split && extent <= cells_[index].half / 2 &&
         maxOf(glm::abs(center - cells_[index].center)) <= cells_[index].half) {
    index = childAt(index, center);
  }
  Cell& cell = cells_[index];
  item.cell = index;
  item.indexInCell = static_cast<uint32_t>(cell.items.size());
  cell.items.push_back(&item);
  noteChanged(item);
  // Far from the origin, floats cannot tell the centres of small cells apart.
  const bool divisible = cell.half > 1e-3F + 1e-5F * maxOf(glm::abs(cell.center));
  if (!cell.split && cell.items.size() > kItemsBeforeSplit && divisible) split(index);
}

uint32_t Octree::childAt(uint32_t parent, vec3 point) {
  const vec3 center = cells_[parent].center;
  const size_t octant = octantOf(point - center);
  if (cells_[parent].children[octant] != 0) return cells_[parent].children[octant];
  if (freeCells_.empty()) {
    freeCells_.push_back(static_cast<uint32_t>(cells_.size()));
    cells_.emplace_back();
  }
  const uint32_t child = freeCells_.back();
  freeCells_.pop_back();
  const float half = cells_[parent].half / 2;
  cells_[child] = {
      .center = Box{center - half, center + half}.corner(static_cast<int>(octant)), .half = half, .parent = parent};
  cells_[parent].children[octant] = child;
  return child;
}

void Octree::split(uint32_t index) {
  cells_[index].split = true;
  for (Item* item : std::exchange(cells_[index].items, {})) insert(*item, index);
}

void Octree::remove(Item& item) {
  noteChanged(item);
  uint32_t index = std::exchange(item.cell, Item::kNoCell);
  std::vector<Item*>& items = cells_[index].items;
  items[item.indexInCell] = items.back();
  items.back()->indexInCell = item.indexInCell;
  items.pop_back();
  while (index != 0 && cells_[index].items.empty() && cells_[index].children == std::array<uint32_t, 8>{}) {
    const uint32_t parent = cells_[index].parent;
    std::ranges::replace(cells_[parent].children, index, 0U);
    freeCells_.push_back(index);
    index = parent;
  }
}

}  // namespace gp
