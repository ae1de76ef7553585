#include "animation/skeleton.h"

#include "core/check.h"

namespace gp {

Skeleton::Skeleton(std::vector<int> nodeParents, Pose restPose)
    : parents(std::move(nodeParents)), rest(std::move(restPose)), ranks_(size()), counts_(size(), 1) {
  require(rest.nodes.size() == size(), "every node needs a rest transform");
  for (size_t i = size(); i-- > 0;) {
    require(parents[i] >= -1 && parents[i] < static_cast<int>(i), "a node must come after its parent");
    if (parents[i] >= 0) counts_[parents[i]] += counts_[i];
  }
  std::vector<uint32_t> nextInside(size());
  uint32_t nextRoot = 0;
  for (size_t i = 0; i < size(); i++) {
    uint32_t& next = parents[i] < 0 ? nextRoot : nextInside[parents[i]];
    ranks_[i] = next;
    next += counts_[i];
    nextInside[i] = ranks_[i] + 1;
  }
}

Affine Skeleton::restSpaceOf(uint32_t node) const {
  Affine space;
  for (int above = parents[node]; above >= 0; above = parents[above]) {
    const NodePose& local = rest.nodes[above];
    space = Affine::compose(local.translation, local.rotation, local.scale) * space;
  }
  return space;
}

}  // namespace gp
