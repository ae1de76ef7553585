#include "probes/stepping.h"

#include "core/parallel.h"

namespace gp::probes {

ProbeData blankProbes(const Lattice& lattice, const Arrangement& arrangement) {
  const size_t count = arrangement.probes.size();
  return {lattice, arrangement.splits, std::vector<Record>(count), std::vector<NearnessMap>(count)};
}

Stepper::Stepper(std::shared_ptr<ProbeGrid> grid, const ProbeData& data, bool areSurveyed) : grid_(std::move(grid)) {
  for (const ivec3 point : arrangementOf(data).probes) {
    probes_.push_back({point, lightOf(data.records[probes_.size()]), 0, areSurveyed});
  }
}

void Stepper::step(const Snapshot& scene, const Step& step) {
  const std::optional<ProbeData>& held = grid_->data();
  if (!held || held->records.size() != probes_.size() || step.first + step.count > probes_.size()) {
    throw std::invalid_argument("the grid has no such probes");
  }
  const ProbeData& data = *held;
  std::vector<Record> records(step.count);
  std::vector<NearnessMap> maps(step.count);
  parallelFor(step.count, 1, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; i++) {
      Probe& probe = probes_[step.first + i];
      maps[i] = data.nearness[step.first + i];
      const Offset offset = offsetOf(data.records[step.first + i]);
      Site site{offset, data.lattice.positionOf(vec3(probe.point) + vec3(offset) / kOffsetSteps), isBuried(maps[i])};
      if (!std::exchange(probe.isSurveyed, true) || step.surveys) {
        site = findSite(data.lattice, probe.point, Tracer(scene, false));
        maps[i] = measureNearness(scene, site);
      }
      if (step.rate > 0) {
        Exposure exposure = step.exposure;
        // Light that replaces the old is that of a bake, so it does not flicker from pass to pass.
        exposure.round = step.rate == 1 ? 0 : ++probe.rounds;
        const Harmonics light = measureLight(scene, site, exposure, {});
        Harmonics blend;
        if (step.rate < 1) blend.add(probe.light, 1 - step.rate);
        blend.add(light, step.rate);
        probe.light = blend;
      }
      records[i] = pack(probe.light, site.offset);
    }
  });
  for (size_t i = 0; i < step.count; i++) grid_->replace(step.first + i, records[i], maps[i]);
}

ProbeData withoutLevels(const ProbeData& data) {
  const Arrangement arrangement = arrangementOf(data);
  Lattice lattice = data.lattice;
  lattice.levels = 0;
  ProbeData plain = blankProbes(lattice, Arrangement(lattice, nullptr));
  std::vector<size_t> probeAt(volumeOf(lattice.points));
  for (size_t i = 0; i < arrangement.probes.size(); i++) probeAt[indexIn(lattice.points, arrangement.probes[i])] = i;

  for (const Brick& leaf : arrangement.leaves) {
    const ivec3 high = leaf.corner(lattice, 7);
    forEachPoint(leaf.low, high + 1, 1, [&](ivec3 point) {
      const vec3 along = vec3(point - leaf.low) / vec3(glm::max(high - leaf.low, 1));
      Harmonics sum;
      float total = 0;
      for (int i = 0; i < 8; i++) {
        const size_t probe = probeAt[indexIn(lattice.points, leaf.corner(lattice, i))];
        const vec3 shares = glm::mix(1.0F - along, along, vec3(ivec3(i & 1, (i >> 1) & 1, i >> 2)));
        const float weight = shares.x * shares.y * shares.z * (isBuried(data.nearness[probe]) ? 1e-6F : 1);
        sum.add(lightOf(data.records[probe]), weight);
        total += weight;
      }
      Harmonics light;
      light.add(sum, 1 / total);
      plain.records[indexIn(lattice.points, point)] = pack(light, Offset(0));
    });
  }
  // A probe on the face of a larger brick knows better than that brick's corners.
  for (size_t i = 0; i < arrangement.probes.size(); i++) {
    plain.records[indexIn(lattice.points, arrangement.probes[i])] = data.records[i];
  }
  return plain;
}

namespace {

/// Halves the triangle until its box is a fair likeness of it. What lies outside counts as at the nearest points.
void markPointsAround(const Lattice& lattice, std::array<vec3, 3> corners, int depth, std::vector<uint8_t>& marks) {
  constexpr int kMaxHalvings = 16;
  auto& [a, b, c] = corners;
  const auto place = [&](vec3 position) {
    return glm::clamp(lattice.pointAt(position), vec3(0), vec3(lattice.points - 1));
  };
  const vec3 low = place(glm::min(a, glm::min(b, c)));
  const vec3 high = place(glm::max(a, glm::max(b, c)));
  if (!std::isfinite(glm::length(low + high))) return;
  if (maxOf(high - low) < 1 || depth == kMaxHalvings) {
    return forEachPoint(low, ivec3(glm::ceil(high)) + 1, 1,
                        [&](ivec3 point) { marks[indexIn(lattice.points, point)] = 1; });
  }
  if (glm::distance(a, c) > glm::distance(a, b)) std::swap(b, c);
  if (glm::distance(b, c) > glm::distance(a, b)) std::swap(a, c);
  markPointsAround(lattice, {a, (a + b) / 2.0F, c}, depth + 1, marks);
  markPointsAround(lattice, {(a + b) / 2.0F, b, c}, depth + 1, marks);
}

}  // namespace

std::vector<uint8_t> referencedPoints(const Lattice& lattice, const RayScene& rays, float normalBias) {
  std::vector<uint8_t> marks(volumeOf(lattice.points));
  for (const RayItem& item : rays.items()) {
    for (uint32_t triangle = 0; item.mesh && triangle < item.mesh->triangleCount(); triangle++) {
      const auto [a, b, c] = item.corners(triangle, dvec3(0));
      const dvec3 lift =
          glm::normalize(glm::cross(b - a, c - a)) * static_cast<double>(item.mirrored ? -normalBias : normalBias);
      if (!std::isfinite(glm::length(lift))) continue;
      markPointsAround(lattice, {vec3(a + lift), vec3(b + lift), vec3(c + lift)}, 0, marks);
      if (item.material->data().doubleSided) {
        markPointsAround(lattice, {vec3(a - lift), vec3(b - lift), vec3(c - lift)}, 0, marks);
      }
    }
  }
  return marks;
}

}  // namespace gp::probes
