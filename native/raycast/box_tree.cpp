#include "raycast/box_tree.h"

namespace gp {

BoxTree::BoxTree(const std::vector<Leaf>& leaves) {
  std::vector<Center> centers;
  centers.reserve(leaves.size());
  for (const Leaf& leaf : leaves) centers.push_back({(leaf.box.min + leaf.box.max) / 2.0, &leaf});
  nodes_.reserve(2 * leaves.size());
  if (!leaves.empty()) build(centers.begin(), centers.end());
}

uint32_t BoxTree::build(std::vector<Center>::iterator begin, std::vector<Center>::iterator end) {
  const auto index = static_cast<uint32_t>(nodes_.size());
  nodes_.push_back({.box = begin->leaf->box, .number = begin->leaf->number});
  if (end - begin == 1) return index;
  ExactBox spread;
  for (auto center = begin; center != end; ++center) spread.add({center->place, center->place});
  const dvec3 size = spread.max - spread.min;
  int axis = size.x > size.y ? 0 : 1;
  if (size.z > size[axis]) axis = 2;

  // Halving the space is quick and parts distant groups. Halving the count instead keeps the tree shallow.
  const double half = spread.min[axis] + size[axis] / 2;
  auto middle = std::partition(begin, end, [&](const Center& center) { return center.place[axis] < half; });
  if (std::min(middle - begin, end - middle) <= (end - begin) / 16) {
    middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end,
                     [axis](const Center& a, const Center& b) { return a.place[axis] < b.place[axis]; });
  }
  const uint32_t first = build(begin, middle);
  const uint32_t second = build(middle, end);
  nodes_[index] = {.box = nodes_[first].box, .second = second};
  nodes_[index].box.add(nodes_[second].box);
  return index;
}

}  // namespace gp
