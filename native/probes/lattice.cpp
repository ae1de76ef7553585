#include "probes/lattice.h"

#include "core/check.h"

namespace gp::probes {

Lattice::Lattice(const Layout& layout)
    : origin(layout.min.exact()), size(layout.max.exact() - origin), yPower(static_cast<float>(layout.yPower)) {
  require(layout.levels >= 0 && layout.levels <= kMaxLevels, "the grid has too many levels");
  levels = static_cast<int>(layout.levels);
  const vec3 counts = layout.divisions.get() * static_cast<float>(1 << levels);
  for (int axis = 0; axis < 3; axis++) {
    require(size[axis] > 0 && std::isfinite(size[axis]), "the coverage is too small or too large for 32-bit numbers");
    require(counts[axis] >= 1, "the grid has no divisions");
  }
  require(counts.x * counts.y * counts.z <= kMaxLatticePoints, "the grid is too fine");
  require(yPower > 0 && std::isfinite(yPower), "ypower is out of range");
  points = counts;
}

vec3 Lattice::positionOf(vec3 point) const {
  vec3 share = (point + 0.5F) / vec3(points);
  share.y = std::pow(std::max(share.y, 0.0F), yPower);
  return share * size;
}

vec3 Lattice::pointAt(vec3 position) const {
  vec3 share = position / size;
  share.y = std::pow(std::max(share.y, 0.0F), 1 / yPower);
  return share * vec3(points) - 0.5F;
}

Arrangement::Arrangement(const Lattice& lattice, const std::function<bool(const Brick&)>& shouldSplit) {
  std::vector<bool> taken(volumeOf(lattice.points));
  size_t count = 0;
  const std::function<void(const Brick&)> descend = [&](const Brick& brick) {
    if (brick.level > 0 && splits.emplace_back(shouldSplit(brick) ? 1 : 0) != 0) {
      const int level = brick.level - 1;
      const ivec3 end = glm::min(brick.low + (2 << level), lattice.cells());
      return forEachPoint(brick.low, end, 1 << level, [&](ivec3 low) { descend({low, level}); });
    }
    leaves.push_back(brick);
    for (int i = 0; i < 8; i++) {
      const size_t index = indexIn(lattice.points, brick.corner(lattice, i));
      if (!taken[index]) count++;
      taken[index] = true;
    }
    require(count <= kMaxProbes, "the grid needs more than 262144 probes");
  };
  forEachPoint(ivec3(0), lattice.cells(), 1 << lattice.levels, [&](ivec3 low) { descend({low, lattice.levels}); });
  forEachPoint(ivec3(0), lattice.points, 1, [&](ivec3 point) {
    if (taken[indexIn(lattice.points, point)]) probes.push_back(point);
  });
}

}  // namespace gp::probes
