#include "probes/placement.h"

namespace gp::probes {
namespace {

/// The cells of a lattice that lie within half a cell of a triangle.
class Occupancy {
 public:
  Occupancy(const Lattice& lattice, std::stop_token stop)
      : cells_(lattice.cells()), marked_(volumeOf(cells_)), stop_(std::move(stop)) {}

  /// Takes corners in the lattice's space. It halves the triangle until its box is a fair likeness of it.
  void add(vec3 a, vec3 b, vec3 c, int depth = 0) {
    constexpr int kMaxDepth = 64;
    const vec3 low = glm::min(a, glm::min(b, c)) - 0.55F;
    const vec3 high = glm::max(a, glm::max(b, c)) + 0.55F;
    const bool touches = maxOf(low - vec3(cells_)) < 0 && maxOf(-high) < 0;
    if (!touches || !std::isfinite(glm::distance(a + b, c)) || stop_.stop_requested()) return;
    if (maxOf(high - low) < 2 || depth == kMaxDepth) {
      return forEachPoint(glm::max(low, 0.0F), glm::min(glm::ceil(high), vec3(cells_)), 1,
                          [this](ivec3 cell) { marked_[indexIn(cells_, cell)] = true; });
    }
    if (glm::distance(a, c) > glm::distance(a, b)) std::swap(b, c);
    if (glm::distance(b, c) > glm::distance(a, b)) std::swap(a, c);
    add(a, (a + b) / 2.0F, c, depth + 1);
    add((a + b) / 2.0F, b, c, depth + 1);
  }

  [[nodiscard]] bool anyIn(const Brick& brick) const {
    bool any = false;
    forEachPoint(brick.low, glm::min(brick.low + (1 << brick.level), cells_), 1,
                 [&](ivec3 cell) { any = any || marked_[indexIn(cells_, cell)]; });
    return any;
  }

 private:
  ivec3 cells_;
  std::vector<bool> marked_;
  std::stop_token stop_;
};

/// What is around a place. The ways are to the nearest surface of each side, and infinite if there is none.
struct Surroundings {
  bool inside = false;
  vec3 wayOut{kInfinity};
  vec3 wayToFront{kInfinity};
};

Surroundings lookAround(vec3 position, const Tracer& tracer) {
  constexpr uint32_t kRays = 48;
  Surroundings around;
  uint32_t insides = 0;
  for (uint32_t i = 0; i < kRays; i++) {
    const vec3 direction = spiralDirection(i, kRays);
    const auto stop = tracer.firstStop({position, direction});
    if (!stop) continue;
    if (stop->inside) insides++;
    vec3& way = stop->inside ? around.wayOut : around.wayToFront;
    if (stop->hit.distance < glm::length(way))
      way = direction * std::max(static_cast<float>(stop->hit.distance), 1e-9F);
  }
  around.inside = insides > kRays / 4;
  return around;
}

}  // namespace

Arrangement arrangeNearGeometry(const Lattice& lattice, const RayScene& rays, const std::stop_token& stop) {
  Occupancy occupancy(lattice, stop);
  for (const RayItem& item : rays.items()) {
    if (!item.mesh || lattice.levels == 0) continue;
    const auto place = [&](vec3 position) { return position / lattice.size * vec3(lattice.points) - 0.5F; };
    for (uint32_t triangle = 0; triangle < item.mesh->triangleCount(); triangle++) {
      const auto [a, b, c] = item.corners(triangle, dvec3(0));
      occupancy.add(place(a), place(b), place(c));
    }
  }
  return {lattice, [&](const Brick& brick) { return occupancy.anyIn(brick); }};
}

Site findSite(const Lattice& lattice, ivec3 point, const Tracer& tracer) {
  constexpr int kMoves = 3;
  const vec3 home(point);
  const auto siteAt = [&](Offset offset) {
    return Site{offset, lattice.positionOf(home + vec3(offset) / kOffsetSteps), true};
  };
  const float margin = -0.15F * maxOf(lattice.positionOf(home - 0.5F) - lattice.positionOf(home + 0.5F));
  // Walls are often built on round numbers, and a probe that lay exactly in one would see both of its sides.
  Site site = siteAt({1, 2, 3});
  Site best = site;
  for (int move = 0; move <= kMoves; move++) {
    const Surroundings around = lookAround(site.position, tracer);
    if (!around.inside) best = {site.offset, site.position, false};
    const vec3 way = around.inside ? around.wayOut : around.wayToFront;
    if (!around.inside && glm::length(way) > 0.8F * margin) break;
    const vec3 target = site.position + way + glm::normalize(way) * (around.inside ? margin : -margin);
    const vec3 shift = lattice.pointAt(target) - home;
    if (!std::isfinite(glm::length(shift))) break;
    site = siteAt(glm::round(glm::clamp(shift, -0.49F, 0.49F) * kOffsetSteps));
  }
  return best;
}

}  // namespace gp::probes
