#include "resources/facets.h"

#include <algorithm>
#include <numeric>

namespace gp {
namespace {

using Triangle = std::array<uint32_t, 3>;

/// Empty if any is not flat.
std::vector<Triangle> flatTriangles(const GeometryData& data) {
  // Near black, one step of a byte is a thirty-third of a percent.
  constexpr float kSame = 2e-5F;
  std::vector<Triangle> triangles;
  for (uint32_t i = 0; i + 2 < data.elementCount(); i += 3) {
    const Triangle corners = data.indices.empty() ? Triangle{i, i + 1, i + 2}
                                                  : Triangle{data.indices[i], data.indices[i + 1], data.indices[i + 2]};
    const auto same = [&](const auto& values) {
      return values.empty() || (glm::distance(values[corners[0]], values[corners[1]]) < kSame &&
                                glm::distance(values[corners[0]], values[corners[2]]) < kSame);
    };
    if (!same(data.normals) || !same(data.colors)) return {};
    triangles.push_back(corners);
  }
  return triangles;
}

/// For each vertex, the first one at the same place.
std::vector<uint32_t> weld(const std::vector<vec3>& positions) {
  std::map<std::array<float, 3>, uint32_t> firstAt;
  std::vector<uint32_t> places;
  places.reserve(positions.size());
  for (const vec3 p : positions) places.push_back(firstAt.try_emplace({p.x, p.y, p.z}, places.size()).first->second);
  return places;
}

bool enclosesVolume(const std::vector<Triangle>& triangles, const std::vector<uint32_t>& places,
                    const std::vector<vec3>& positions) {
  std::vector<uint32_t> shells(places.size());
  std::iota(shells.begin(), shells.end(), 0);
  const auto shellOf = [&shells](uint32_t place) {
    while (shells[place] != place) place = shells[place] = shells[shells[place]];
    return place;
  };
  std::vector<std::pair<uint32_t, uint32_t>> edges;
  std::vector<std::pair<uint32_t, uint32_t>> reversed;
  for (const Triangle& corners : triangles) {
    for (size_t i = 0; i < 3; i++) {
      const auto [from, to] = edges.emplace_back(places[corners[i]], places[corners[(i + 1) % 3]]);
      reversed.emplace_back(to, from);
      shells[shellOf(from)] = shellOf(to);
    }
  }
  std::ranges::sort(edges);
  std::ranges::sort(reversed);
  if (edges != reversed) return false;
  std::map<uint32_t, double> volumes;
  for (const auto& [a, b, c] : triangles) {
    const uint32_t shell = shellOf(places[a]);
    const vec3 apex = positions[shell];
    volumes[shell] += glm::dot(positions[a] - apex, glm::cross(positions[b] - apex, positions[c] - apex));
  }
  return std::ranges::all_of(volumes, [](const auto& shell) { return shell.second > 0; });
}

/// Gives each triangle a last corner with its own normal and colour, and shares the other two.
GeometryData shareCorners(const GeometryData& source, const std::vector<Triangle>& triangles,
                          const std::vector<uint32_t>& places) {
  constexpr uint32_t kNew = UINT32_MAX;
  GeometryData shared;
  // For each vertex of the source, its copy if it has become a last corner; for each place, any vertex there.
  std::vector<uint32_t> copies(places.size(), kNew);
  std::vector<uint32_t> anyAt(places.size(), kNew);
  std::vector<bool> carriesFace;
  std::vector<uint32_t> uses(places.size());
  for (const Triangle& corners : triangles) {
    for (const uint32_t corner : corners) uses[corner]++;
  }
  const auto append = [&](uint32_t vertex) {
    shared.positions.push_back(source.positions[vertex]);
    shared.normals.emplace_back(0);
    if (!source.colors.empty()) shared.colors.emplace_back(0);
    carriesFace.push_back(false);
    return anyAt[places[vertex]] = static_cast<uint32_t>(carriesFace.size() - 1);
  };
  const auto isFree = [&](uint32_t vertex) {
    return anyAt[places[vertex]] == kNew || !carriesFace[anyAt[places[vertex]]];
  };
  const auto vertexAt = [&](uint32_t vertex) {
    return anyAt[places[vertex]] == kNew ? append(vertex) : anyAt[places[vertex]];
  };
  for (Triangle corners : triangles) {
    auto* best = std::ranges::max_element(
        corners, {}, [&](uint32_t vertex) { return std::tuple(copies[vertex] != kNew, uses[vertex], isFree(vertex)); });
    std::rotate(corners.begin(), best + 1, corners.end());
    const uint32_t last = corners[2];
    if (copies[last] == kNew) {
      const uint32_t copy = copies[last] = isFree(last) ? vertexAt(last) : append(last);
      carriesFace[copy] = true;
      shared.normals[copy] = source.normals[last];
      if (!source.colors.empty()) shared.colors[copy] = source.colors[last];
    }
    shared.indices.insert(shared.indices.end(), {vertexAt(corners[0]), vertexAt(corners[1]), copies[last]});
  }
  return shared;
}

}  // namespace

std::unique_ptr<Facets> Facets::of(const Geometry& source) {
  const GeometryData& data = source.data();
  const bool rigid = data.morphTargets.empty() && (data.influences() == 0 || source.soleJoint());
  if (!rigid || data.mode != GL_TRIANGLES || data.normals.empty()) return nullptr;
  const std::vector<Triangle> triangles = flatTriangles(data);
  if (triangles.empty()) return nullptr;
  float edge = 0;
  float leastAgreement = 1;
  for (const Triangle& corners : triangles) {
    const vec3 apex = data.positions[corners[0]];
    const vec3 across = glm::cross(data.positions[corners[1]] - apex, data.positions[corners[2]] - apex);
    const float length = glm::length(across) * glm::length(data.normals[corners[0]]);
    if (across != vec3(0))
      leastAgreement = std::min(leastAgreement, length > 0 ? glm::dot(across, data.normals[corners[0]]) / length : 0);
    for (size_t i = 0; i < 3; i++)
      edge = std::max(edge, glm::distance(data.positions[corners[i]], data.positions[corners[(i + 1) % 3]]));
  }
  // The bound on the error rests on the eye staying at one height over a face, as its normal has it.
  constexpr float kNearlyTrue = 0.97F;
  constexpr float kTrue = 0.999999F;
  if (!std::isfinite(edge) || leastAgreement < kNearlyTrue) return nullptr;
  const std::vector<uint32_t> places = weld(data.positions);
  return std::make_unique<Facets>(shareCorners(data, triangles, places), "", edge,
                                  enclosesVolume(triangles, places, data.positions), leastAgreement >= kTrue);
}

std::unique_ptr<Facets> Facets::ofBox() {
  GeometryData data;
  data.positions.emplace_back(0.5F);
  data.normals.emplace_back(0);
  for (uint32_t axis = 0; axis < 3; axis++) {
    const glm::mat3 axes(1);
    // The far end of the edge along this axis, and the far corner of the face across it.
    data.positions.insert(data.positions.end(), {0.5F - axes[axis], axes[axis] - 0.5F});
    data.normals.insert(data.normals.end(), {vec3(0), axes[axis]});
    const uint32_t far = 2 * axis + 2;
    data.indices.insert(data.indices.end(), {0, 2 * ((axis + 1) % 3) + 1, far, 2 * ((axis + 2) % 3) + 1, 0, far});
  }
  return std::make_unique<Facets>(std::move(data), gl::define("BOX_CORNER"), std::sqrt(0.5F), true, true);
}

}  // namespace gp
