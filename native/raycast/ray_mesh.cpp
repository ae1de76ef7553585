#include "raycast/ray_mesh.h"

#include <mutex>
#include <numeric>

#include "raycast/posed_positions.h"

namespace gp {
namespace {

/// Moves each edge outwards by `rim`, by scaling about the centre of the inscribed circle. A sliver gets less.
std::array<vec3, 3> widened(dvec3 a, dvec3 b, dvec3 c, double rim) {
  constexpr double kLongestTip = 256;
  const dvec3 sides(glm::distance(b, c), glm::distance(c, a), glm::distance(a, b));
  const double around = sides.x + sides.y + sides.z;
  const double radius = glm::length(glm::cross(b - a, c - a)) / around;
  if (!(radius > 0)) return {a, b, c};
  const dvec3 center = (a * sides.x + b * sides.y + c * sides.z) / around;
  const double growth = rim * std::min(1 / radius, kLongestTip / around);
  return {a + (a - center) * growth, b + (b - center) * growth, c + (c - center) * growth};
}

}  // namespace

std::shared_ptr<const RayMesh> RayMesh::of(const Item& item, const Affine& transform) {
  const std::shared_ptr<Geometry>& geometry = item.primitive->geometry;
  ContentKey key;
  key.add(geometry.get()).addAll(transform.rows);
  if (item.deformation != nullptr) {
    key.add(item.instance.jointOffset, item.instance.morphOffset).addAll(item.deformation->texels);
  }
  static std::mutex mutex;
  static InternTable<const RayMesh> meshes;
  const std::lock_guard lock(mutex);
  return meshes.get(key, [&] {
    std::vector<vec3> positions = posedPositions(item);
    if (transform != Affine{}) {
      for (vec3& position : positions) position = transform.point(position);
    }
    // The quick builder's trees are looser. That pays for a pose, which is soon replaced, and for a mesh so large
    // that the careful builder would stall the game.
    constexpr size_t kLargeMeshTriangles = 250'000;
    const bool quickly = item.deformation != nullptr || geometry->data().elementCount() / 3 > kLargeMeshTriangles;
    const RTCBuildQuality quality = quickly ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM;
    return std::make_shared<const RayMesh>(geometry, std::move(positions), quality);
  });
}

RayMesh::RayMesh(std::shared_ptr<const Geometry> geometry, std::vector<vec3> positions, RTCBuildQuality quality)
    : geometry_(std::move(geometry)), positions_(std::move(positions)), indices_(geometry_->data().indices) {
  const size_t vertexCount = positions_.size();
  if (indices_.empty()) {
    countingIndices_.resize(vertexCount);
    std::iota(countingIndices_.begin(), countingIndices_.end(), 0);
    indices_ = countingIndices_;
  }
  for (const vec3 position : positions_) {
    if (std::isfinite(position.x + position.y + position.z)) bounds_.add(position);
  }
  if (!bounds_.empty()) {
    constexpr float kRounding = 1e-6F;
    rim_ = kRimShare * maxOf(bounds_.extent()) + kRounding * maxOf(glm::max(-bounds_.min, bounds_.max));
  }
  widenOuterTriangles();
  bounds_ = {bounds_.min - rim_, bounds_.max + rim_};
  // Embree reads sixteen bytes at a time, and so past the last vertex.
  positions_.emplace_back(0);

  const Embree& embree = Embree::get();
  tree_ = embree.makeScene(quality);
  const Embree::Geometry triangles = embree.makeGeometry(RTC_GEOMETRY_TYPE_TRIANGLE);
  embree.setSharedGeometryBuffer(triangles.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, positions_.data(), 0,
                                 sizeof(vec3), positions_.size() - 1);
  embree.setSharedGeometryBuffer(triangles.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, treeIndices_.data(), 0,
                                 3 * sizeof(uint32_t), triangleCount());
  embree.setGeometryBuildQuality(triangles.get(), quality);
  embree.commitGeometry(triangles.get());
  embree.attachGeometryById(tree_.get(), triangles.get(), 0);
  embree.commit(tree_.get());
}

std::vector<uint8_t> RayMesh::outerVertices() const {
  constexpr size_t kSmallMeshTriangles = 16'384;
  std::vector<uint8_t> isOuter(positions_.size(), 1);
  if (triangleCount() <= kSmallMeshTriangles) return isOuter;
  // Where triangles close around a vertex, each neighbour comes once after it and once before it.
  std::vector<uint32_t> balance(positions_.size());
  for (uint32_t triangle = 0; triangle < triangleCount(); triangle++) {
    const auto [a, b, c] = vertices(triangle);
    balance[a] += b - c;
    balance[b] += c - a;
    balance[c] += a - b;
  }
  for (size_t i = 0; i < isOuter.size(); i++) {
    const bool isOnBounds = maxOf(glm::max(bounds_.min - positions_[i], positions_[i] - bounds_.max)) >= 0;
    isOuter[i] = balance[i] != 0 || isOnBounds ? 1 : 0;
  }
  return isOuter;
}

void RayMesh::widenOuterTriangles() {
  const std::vector<uint8_t> isOuter = outerVertices();
  treeIndices_.assign(indices_.begin(), indices_.end());
  isWidened_.resize(triangleCount());
  std::vector<uint32_t> outer;
  for (uint32_t triangle = 0; triangle < triangleCount(); triangle++) {
    const auto [a, b, c] = vertices(triangle);
    if (isOuter[a] + isOuter[b] + isOuter[c] >= 2) outer.push_back(triangle);
  }
  positions_.reserve(positions_.size() + 3 * outer.size() + 1);
  for (const uint32_t triangle : outer) {
    isWidened_[triangle] = true;
    const auto [a, b, c] = vertices(triangle);
    size_t at = size_t{3} * triangle;
    for (const vec3 corner : widened(positions_[a], positions_[b], positions_[c], rim_)) {
      treeIndices_[at++] = static_cast<uint32_t>(positions_.size());
      positions_.push_back(corner);
    }
  }
}

}  // namespace gp
