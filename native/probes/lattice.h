#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/block.h"

namespace gp::probes {

using glm::ivec3;

/// As in src/script/api/probes/layout.ts.
constexpr size_t kMaxProbes = size_t{1} << 18U;
constexpr size_t kMaxLatticePoints = size_t{1} << 22U;
constexpr int kMaxLevels = 5;

/// The places where probes may stand: the centres of the cells of the finest level. probes/gather.glsl has its twin.
struct Lattice {
  /// See src/script/api/probes/layout.ts.
  struct Layout {
    Double3 min, max, divisions;
    double levels;
    double yPower;
  };

  explicit Lattice(const Layout& layout);

  /// Positions count from `origin`.
  [[nodiscard]] vec3 positionOf(vec3 point) const;
  [[nodiscard]] vec3 pointAt(vec3 position) const;
  /// How many gaps lie between its points. An axis with one point counts one.
  [[nodiscard]] ivec3 cells() const { return glm::max(points - 1, 1); }

  glm::dvec3 origin;
  vec3 size;
  ivec3 points{1};
  int levels = 0;
  float yPower;
};

/// A cube of 2^level cells each way, cut off at the lattice's end, which has a probe at each corner.
struct Brick {
  ivec3 low;
  int level;

  [[nodiscard]] ivec3 corner(const Lattice& lattice, int i) const {
    return glm::min(low + ivec3(i & 1, (i >> 1) & 1, i >> 2) * (1 << level), lattice.points - 1);
  }
};

/// Which points of a lattice have probes: the corners of the leaves of a forest of octrees.
struct Arrangement {
  /// Asks `shouldSplit` about each brick above level 0, depth first. Throws if that makes too many probes.
  Arrangement(const Lattice& lattice, const std::function<bool(const Brick&)>& shouldSplit);

  /// The answers of `shouldSplit`, from which it can be made again.
  std::vector<uint8_t> splits;
  std::vector<Brick> leaves;
  /// Each probe's point, in the order of `indexIn`.
  std::vector<ivec3> probes;
};

/// x runs fastest, then y.
inline size_t indexIn(ivec3 extent, ivec3 point) {
  return (static_cast<size_t>(point.z) * extent.y + point.y) * extent.x + point.x;
}
inline size_t volumeOf(ivec3 extent) { return static_cast<size_t>(extent.x) * extent.y * extent.z; }

/// Calls `visit(point)` from `low` up to but not including `end`, in the order of `indexIn`.
template <class Visit>
void forEachPoint(ivec3 low, ivec3 end, int step, const Visit& visit) {
  for (int z = low.z; z < end.z; z += step) {
    for (int y = low.y; y < end.y; y += step) {
      for (int x = low.x; x < end.x; x += step) visit(ivec3(x, y, z));
    }
  }
}

}  // namespace gp::probes
