#pragma once

#include <algorithm>
#include <vector>

#include "core/place.h"

namespace gp {

/// A box in doubles; empty by default.
struct ExactBox {
  dvec3 min{kInfinity};
  dvec3 max{-kInfinity};

  /// Around `box` once it has been turned and scaled by `axes`, and moved to `position`.
  static ExactBox around(const Box& box, const dmat3& axes, dvec3 position) {
    if (box.empty()) return {};
    const dvec3 center = position + axes * ((dvec3(box.min) + dvec3(box.max)) / 2.0);
    const dvec3 reach =
        dmat3(glm::abs(axes[0]), glm::abs(axes[1]), glm::abs(axes[2])) * ((dvec3(box.max) - dvec3(box.min)) / 2.0);
    return {center - reach, center + reach};
  }

  [[nodiscard]] bool empty() const { return !(min.x <= max.x && min.y <= max.y && min.z <= max.z); }
  void add(const ExactBox& other) {
    min = glm::min(min, other.min);
    max = glm::max(max, other.max);
  }

  /// How far along a line it begins, no nearer than `near`; or infinity if the line misses it up to `far`.
  [[nodiscard]] double entry(dvec3 origin, dvec3 inverseDirection, double near, double far) const {
    for (int i = 0; i < 3; i++) {
      const double a = (min[i] - origin[i]) * inverseDirection[i];
      const double b = (max[i] - origin[i]) * inverseDirection[i];
      near = std::max(near, std::min(a, b));
      far = std::min(far, std::max(a, b));
    }
    return near <= far ? near : kInfinity;
  }

  bool operator==(const ExactBox&) const = default;
};

/// A binary tree of numbered boxes. Embree's trees hold floats, which cannot tell apart what is far from the origin.
class BoxTree {
 public:
  struct Leaf {
    ExactBox box;
    uint32_t number;
  };

  BoxTree() = default;
  explicit BoxTree(const std::vector<Leaf>& leaves);

  /// Calls `search.visit(number)`, roughly from the nearest, for each box whose `search.distanceTo(box)` is finite
  /// and within `search.reach()`, which may shrink meanwhile.
  template <class Search>
  void walk(Search& search) const {
    if (!nodes_.empty()) descend(0, search);
  }

 private:
  /// A branch's first child comes straight after it.
  struct Node {
    ExactBox box;
    /// 0 for a leaf.
    uint32_t second = 0;
    uint32_t number = 0;
  };
  struct Center {
    dvec3 place;
    const Leaf* leaf;
  };

  uint32_t build(std::vector<Center>::iterator begin, std::vector<Center>::iterator end);

  template <class Search>
  void descend(uint32_t index, Search& search) const {
    const Node& node = nodes_[index];
    if (node.second == 0) return search.visit(node.number);
    std::pair nearer(search.distanceTo(nodes_[index + 1].box), index + 1);
    std::pair farther(search.distanceTo(nodes_[node.second].box), node.second);
    if (farther.first < nearer.first) std::swap(nearer, farther);
    if (nearer.first < kInfinity && nearer.first <= search.reach()) descend(nearer.second, search);
    if (farther.first < kInfinity && farther.first <= search.reach()) descend(farther.second, search);
  }

  std::vector<Node> nodes_;
};

}  // namespace gp
