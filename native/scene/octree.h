#pragma once

#include <array>
#include <vector>

#include "scene/item.h"

namespace gp {

/// A loose octree (Ulrich, Game Programming Gems 1): a cell's items may overhang it by half its side, so an item
/// that moves a little stays where it is, and nothing is ever rebuilt. The root takes whatever fits nowhere else.
class Octree {
 public:
  /// Of all the items in a cell and under it.
  struct Contents {
    Box bounds;
    float items = 0;
    float triangles = 0;
    bool canBeOccluded = true;
  };
  struct Cell {
    vec3 center{0};
    float half = 0;
    /// No item in it or under it has longer bounds.
    float longestSide = 0;
    uint32_t parent = 0;
    bool split = false;
    /// Whether `contents` is out of date. Then so are those of the cells above.
    mutable bool isStale = false;
    /// Zero, the root's index, where there is no child.
    std::array<uint32_t, 8> children{};
    std::vector<Item*> items;
    mutable Contents contents;
  };

  Octree();

  /// Adds the item, or takes note of its new bounds.
  void update(Item& item);
  void remove(Item& item);
  /// For a change to anything else that `Contents` tells of.
  void noteChanged(const Item& item);

  /// Calls `visit(item)` for each item whose bounds touch the frustum, going by `planes` alone.
  template <class Visit>
  void query(const Frustum& frustum, unsigned planes, Visit&& visit) const {
    query(frustum, planes, visit, [](const Cell&) { return false; });
  }
  /// The same, but for those in or under a cell for which `skips(cell)` is true.
  template <class Visit, class Skips>
  void query(const Frustum& frustum, unsigned planes, Visit&& visit, Skips&& skips) const {
    queryCell(root(), frustum, planes, visit, skips);
  }

  template <class Visit>
  void forEach(Visit&& visit) const {
    query({}, 0, visit);
  }

  [[nodiscard]] const Cell& root() const { return cells_[0]; }
  template <class Visit>
  void forEachChild(const Cell& cell, Visit&& visit) const {
    for (const uint32_t index : cell.children) {
      if (index != 0) visit(cells_[index]);
    }
  }
  /// Worked out when asked for, and then only where something has changed.
  const Contents& contentsOf(const Cell& cell) const;

 private:
  template <class Visit, class Skips>
  void queryCell(const Cell& cell, const Frustum& frustum, unsigned planes, Visit& visit, Skips& skips) const {
    for (const Item* item : cell.items) item->prefetch();
    for (const Item* item : cell.items) {
      unsigned active = planes;
      if (planes == 0 || frustum.touches(item->bounds.center(), item->bounds.extent(), active)) visit(*item);
    }
    for (const uint32_t index : cell.children) {
      unsigned active = planes;
      const Cell& child = cells_[index];
      if (index != 0 && frustum.touches(child.center, vec3(2 * child.half), active) && !skips(child)) {
        queryCell(child, frustum, active, visit, skips);
      }
    }
  }

  void insert(Item& item, uint32_t from);
  uint32_t childAt(uint32_t parent, vec3 point);
  void split(uint32_t index);

  std::vector<Cell> cells_;
  std::vector<uint32_t> freeCells_;
};

}  // namespace gp
