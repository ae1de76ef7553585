#include "probes/foreign.h"

#include <glm/packing.hpp>

#include "core/check.h"
#include "core/parallel.h"

namespace gp::probes {
namespace {

/// Their probes stand in the middles of the leaves of octrees, over the same finest cells as ours.
class ForeignGrid {
 public:
  struct Leaf {
    size_t probe;
    /// In the finest cells.
    int side;
  };

  ForeignGrid(const Lattice& lattice, const ForeignProbes& parts)
      : lattice_(lattice), parts_(parts), stride_(parts.tree.empty() ? 9 : 10), count_(parts.rows.size() / stride_) {
    const size_t across = parts.mapsAcross;
    const size_t atlasSide = across * (parts.mapSide + 2);
    require(across * across >= count_ && parts.visibility.size() == atlasSide * atlasSide,
            "its visibility does not fit its probes");
    for (size_t i = 0; i < count_; i++) {
      const auto coefficients = parts.rows.subspan((i + 1) * stride_ - 9, 4);
      require(std::isfinite(maxOf(glm::abs(vec3(coefficients[0])))) &&
                  std::ranges::none_of(coefficients, [](vec4 row) { return std::isnan(row.x + row.y + row.z); }),
              "a probe's light is not a number");
    }
  }

  [[nodiscard]] Leaf leafAt(ivec3 point) const {
    int level = lattice_.levels;
    const ivec3 roots = lattice_.points >> level;
    size_t node = indexIn(roots, point >> level);
    if (parts_.tree.empty()) {
      require(node < count_, "it has too few probes");
      return {node, 1};
    }
    for (;; level--) {
      require(node < parts_.tree.size() && level >= 0, "its probes do not fit its subdivision");
      if (parts_.tree[node] < count_) return {parts_.tree[node], 1 << level};
      node =
          volumeOf(roots) + 8 * (parts_.tree[node] - count_) + indexIn(ivec3(2), (point >> std::max(level - 1, 0)) & 1);
    }
  }

  /// Ramamoorthi and Hanrahan's first two bands, over pi. The third has no place in a record.
  [[nodiscard]] Harmonics lightAt(ivec3 point) const {
    const auto rows = parts_.rows.subspan((leafAt(point).probe + 1) * stride_ - 9, 4);
    return {vec3(rows[0]) * 0.282095F,
            glm::transpose(glm::mat3(vec3(rows[3]), vec3(rows[1]), vec3(rows[2]))) * 0.325735F};
  }

  /// What the point sees of the surfaces that its leaf's probe saw.
  [[nodiscard]] NearnessMap nearnessAt(ivec3 point) const {
    const Leaf leaf = leafAt(point);
    const vec3 middle = vec3(point / leaf.side * leaf.side) + static_cast<float>(leaf.side - 1) / 2;
    const vec3 start = lattice_.positionOf(point) - lattice_.positionOf(middle);
    NearnessMap map{};
    for (int texel = 0; texel < static_cast<int>(map.size()); texel++) {
      const vec3 corner = nearnessDirection(texel);
      const vec3 direction = glm::normalize(corner);
      float nearness = nearnessFrom(leaf.probe, direction);
      // The surface lies where the probe's depth is 1. Each step is exact for a wall that faces the ray.
      for (int step = 0; step < 3 && leaf.side > 1 && nearness > 0; step++) {
        const vec3 way = start + direction / nearness;
        const float depth = glm::length(way) * nearnessFrom(leaf.probe, way);
        const float along = glm::dot(way / depth - start, direction);
        nearness = depth > 0 ? std::clamp(1 / std::max(along, 1e-9F), nearness / 2, nearness * 2) : 0;
      }
      map[texel] = packNearness(std::min(nearness * glm::length(corner), kBuried / 2));
    }
    return map;
  }

 private:
  /// 1 over the distance, or 0 for none. Their maps are octahedral too, with a border of one texel.
  [[nodiscard]] float nearnessFrom(size_t probe, vec3 way) const {
    way /= std::abs(way.x) + std::abs(way.y) + std::abs(way.z);
    if (!std::isfinite(glm::length(way))) return 0;
    const vec2 place = vec2(way) - (glm::step(0.0F, vec2(way)) * 2.0F - 1.0F) * std::min(way.z, 0.0F);
    const vec2 at = (glm::clamp(place, -1.0F, 1.0F) * 0.5F + 0.5F) * static_cast<float>(parts_.mapSide) + 0.5F;
    const size_t across = parts_.mapsAcross;
    const size_t tile = parts_.mapSide + 2;
    float sum = 0;
    for (int i = 0; i < 4; i++) {
      const glm::ivec2 texel = glm::ivec2(at) + glm::ivec2(i & 1, i >> 1);
      const vec2 shares = 1.0F - glm::abs(at - vec2(texel));
      const vec2 moments = glm::unpackHalf2x16(
          parts_.visibility[(probe / across * tile + texel.y) * across * tile + probe % across * tile + texel.x]);
      // A map that was never made holds zeros. The spread is not a number where rounding took its square below zero.
      if (moments.x > 0 && moments.x < 65000)
        sum += shares.x * shares.y / (moments.x + (moments.y > 0 ? moments.y : 0));
    }
    return sum;
  }

  const Lattice& lattice_;
  const ForeignProbes& parts_;
  size_t stride_;
  size_t count_;
};

/// Splits the bricks that hold finer leaves, and with `followsLight` those whose corners cannot stand for their light.
Arrangement arrangeLike(const Lattice& lattice, const ForeignGrid& grid, bool followsLight) {
  return {lattice, [&](const Brick& brick) {
            const vec3 first = grid.lightAt(brick.low).mean;
            bool splits = false;
            forEachPoint(brick.low, brick.corner(lattice, 7) + 1, 1, [&](ivec3 point) {
              splits = splits || grid.leafAt(point).side < 1 << brick.level ||
                       (followsLight && maxOf(glm::abs(grid.lightAt(point).mean - first)) > 0.1F * maxOf(first));
            });
            return splits;
          }};
}

}  // namespace

ProbeData convert(const Lattice& lattice, const ForeignProbes& foreign) {
  // Beyond this, following the light may take too long or too many probes.
  constexpr size_t kMostPointsFollowed = 1U << 16U;
  const ForeignGrid grid(lattice, foreign);
  const Arrangement arrangement = arrangeLike(lattice, grid, volumeOf(lattice.points) <= kMostPointsFollowed);
  const size_t count = arrangement.probes.size();
  ProbeData data{lattice, arrangement.splits, std::vector<Record>(count), std::vector<NearnessMap>(count)};
  parallelFor(count, 64, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; i++) {
      data.records[i] = pack(grid.lightAt(arrangement.probes[i]), Offset(0));
      data.nearness[i] = grid.nearnessAt(arrangement.probes[i]);
    }
  });
  return data;
}

}  // namespace gp::probes
