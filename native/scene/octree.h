#pragma once

#include <array>
#include <vector>

#include "scene/item.h"

namespace gp {

/// A loose octree (Ulrich, Game Programming Gems 1): a cell's items may overhang it by half its side, so an item
/// that moves a little stays where it is, and nothing is ever rebuilt. The root takes whatever fits nowhere else.
class Octree {
 public:
  Octree();

  /// Adds the item, or takes note of its new bounds.
  void update(Item& item);
  void remove(Item& item);

  /// Calls `visit(item)` for each item whose bounds touch the frustum, going by `planes` alone.
  template <class Visit>
  void query(const Frustum& frustum, unsigned planes, Visit&& visit) const {
    queryCell(cells_[0], frustum, planes, visit);
  }

  template <class Visit>
  void forEach(Visit&& visit) const {
    query({}, 0, visit);
  }

 private:
  struct Cell {
    vec3 center{0};
    float half = 0;
    uint32_t parent = 0;
    bool split = false;
    /// Zero, the root's index, where there is no child.
    std::array<uint32_t, 8> children{};
    std::vector<Item*> items;
  };

  template <class Visit>
  void queryCell(const Cell& cell, const Frustum& frustum, unsigned planes, Visit& visit) const {
    for (const Item* item : cell.items) item->prefetch();
    for (const Item* item : cell.items) {
      unsigned active = planes;
      if (planes == 0 || frustum.touches(item->bounds.center(), item->bounds.extent(), active)) visit(*item);
    }
    for (const uint32_t index : cell.children) {
      unsigned active = planes;
      const Cell& child = cells_[index];
      if (index != 0 && frustum.touches(child.center, vec3(2 * child.half), active)) {
        queryCell(child, frustum, active, visit);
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
