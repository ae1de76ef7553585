#include "raycast/ray_mesh.h"

#include <mutex>
#include <numeric>

#include "raycast/posed_positions.h"

namespace gp {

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
  // Embree reads sixteen bytes at a time, and so past the last vertex.
  positions_.reserve(vertexCount + 1);
  positions_.emplace_back(0);

  const Embree& embree = Embree::get();
  tree_ = embree.makeScene(quality);
  const Embree::Geometry triangles = embree.makeGeometry(RTC_GEOMETRY_TYPE_TRIANGLE);
  embree.setSharedGeometryBuffer(triangles.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, positions_.data(), 0,
                                 sizeof(vec3), vertexCount);
  embree.setSharedGeometryBuffer(triangles.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, indices_.data(), 0,
                                 3 * sizeof(uint32_t), triangleCount());
  embree.setGeometryBuildQuality(triangles.get(), quality);
  embree.commitGeometry(triangles.get());
  embree.attachGeometryById(tree_.get(), triangles.get(), 0);
  embree.commit(tree_.get());
}

}  // namespace gp
