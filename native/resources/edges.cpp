#include "resources/edges.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "resources/geometry.h"

namespace gp {
namespace {

bool deformAlike(const GeometryData& mesh, size_t a, size_t b) {
  const size_t influences = mesh.influences();
  for (size_t i = 0; i < influences; i++) {
    const size_t ofA = a * influences + i;
    const size_t ofB = b * influences + i;
    if (mesh.joints[ofA] != mesh.joints[ofB] || mesh.weights[ofA] != mesh.weights[ofB]) return false;
  }
  return std::ranges::all_of(mesh.morphTargets, [&](const MorphTarget& target) {
    return target.positions.empty() || target.positions[a] == target.positions[b];
  });
}

/// For each vertex, the one that stands for all that are in its place in every pose.
std::vector<uint32_t> weldedVertices(const GeometryData& mesh) {
  // Keeps the search linear where a great many vertices lie on one point.
  constexpr size_t kLookBack = 16;
  // Bits have an order even where they are not numbers. Adding 0 makes the two zeros one.
  const auto placeOf = [&](uint32_t vertex) {
    const vec3 place = mesh.positions[vertex] + 0.0F;
    return std::array{std::bit_cast<uint32_t>(place.x), std::bit_cast<uint32_t>(place.y),
                      std::bit_cast<uint32_t>(place.z)};
  };
  std::vector<uint32_t> order(mesh.positions.size());
  std::iota(order.begin(), order.end(), 0U);
  std::vector<uint32_t> welded = order;
  std::ranges::sort(order, {}, placeOf);
  for (size_t i = 1; i < order.size(); i++) {
    for (size_t j = i; j-- > i - std::min(i, kLookBack) && placeOf(order[j]) == placeOf(order[i]);) {
      if (!deformAlike(mesh, order[i], order[j])) continue;
      welded[order[i]] = welded[order[j]];
      break;
    }
  }
  return welded;
}

std::vector<uint32_t> edgeIndices(const GeometryData& mesh, std::span<const uint32_t> triangles) {
  const std::vector<uint32_t> welded = weldedVertices(mesh);
  const auto vertexAfter = [&](size_t corner, size_t steps) {
    return triangles[corner - corner % 3 + (corner + steps) % 3];
  };
  // Each side of each triangle: its two ends, and the corner at which it starts.
  std::vector<std::pair<uint64_t, uint32_t>> sides;
  for (uint32_t corner = 0; corner < triangles.size() / 3 * 3; corner++) {
    const uint32_t from = welded[triangles[corner]];
    const uint32_t to = welded[vertexAfter(corner, 1)];
    const uint32_t third = welded[vertexAfter(corner, 2)];
    if (from == to || from == third || to == third) continue;
    sides.emplace_back(uint64_t{std::min(from, to)} << 32U | std::max(from, to), corner);
  }
  std::ranges::sort(sides);
  std::vector<uint32_t> indices;
  for (size_t i = 0; i < sides.size(); i++) {
    const uint32_t corner = sides[i].second;
    const bool isShared = i + 1 < sides.size() && sides[i + 1].first == sides[i].first;
    const uint32_t across = isShared ? vertexAfter(sides[++i].second, 2) : triangles[corner];
    indices.insert(indices.end(), {triangles[corner], vertexAfter(corner, 1), vertexAfter(corner, 2), across});
  }
  return indices;
}

}  // namespace

Edges::Edges(gl::Device& device, const GeometryData& mesh, std::span<const uint32_t> triangles) {
  const std::vector<uint32_t> indices = edgeIndices(mesh, triangles);
  const size_t bytes = indices.size() * sizeof(uint32_t);
  count_ = static_cast<GLsizei>(indices.size());
  glBindBuffer(GL_COPY_WRITE_BUFFER, indices_.name());
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes), indices.data(), GL_STATIC_DRAW);
  device.stats.uploadedBytes += static_cast<double>(bytes);
}

void Edges::draw(gl::Device& device, size_t instances) {
  if (count_ == 0) return;
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
  glDrawElementsInstanced(GL_LINES_ADJACENCY, count_, GL_UNSIGNED_INT, nullptr, static_cast<GLsizei>(instances));
  device.stats.drawCalls++;
}

}  // namespace gp
