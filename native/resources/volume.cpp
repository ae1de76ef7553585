#include "resources/volume.h"

#include <algorithm>

namespace gp {
namespace {

constexpr size_t kMostSurfaceVertices = size_t{1} << 22U;

glm::ivec3 cellCorner(int index) { return {index & 1, (index >> 1) & 1, index >> 2}; }

/// A cell lies between eight voxels, and goes by the lowest of them. A layer of empty voxels around the volume closes
/// the surface, so cells count from −1.
class SurfaceNet {
 public:
  SurfaceNet(const Volume& volume, double isovalue)
      : volume_(volume),
        size_(volume.size()),
        level_(static_cast<float>(std::clamp(isovalue, 0.0, 1.0) * volume.most())),
        stride_(static_cast<size_t>(size_.x) + 2) {
    for (auto& slice : filled_) slice.resize(stride_ * (size_.y + 2));
    for (auto& slice : vertices_) slice.resize(stride_ * (size_.y + 2));
  }

  GeometryData build() {
    for (int z = -1; z < size_.z; z++) {
      std::swap(filled_[0], filled_[1]);
      std::swap(vertices_[0], vertices_[1]);
      findFilled(z + 1);
      for (int y = -1; y < size_.y; y++) addRow(y, z);
    }
    return std::move(mesh_);
  }

 private:
  [[nodiscard]] size_t placeOf(int x, int y) const { return (y + 1) * stride_ + (x + 1); }
  [[nodiscard]] bool holds(glm::ivec3 voxel) const { return voxel == glm::clamp(voxel, glm::ivec3(0), size_ - 1); }
  [[nodiscard]] float nearestSample(glm::ivec3 voxel) const {
    return static_cast<float>(volume_.at(glm::clamp(voxel, glm::ivec3(0), size_ - 1)));
  }

  void findFilled(int z) {
    std::ranges::fill(filled_[1], 0);
    const int level = static_cast<int>(level_);
    for (int y = 0; z < size_.z && y < size_.y; y++) {
      uint8_t* row = &filled_[1][placeOf(0, y)];
      for (int x = 0; x < size_.x; x++) row[x] = volume_.at({x, y, z}) > level ? 1 : 0;
    }
  }

  void addRow(int y, int z) {
    const uint8_t* near = &filled_[0][placeOf(-1, y)];
    const uint8_t* far = &filled_[1][placeOf(-1, y)];
    // A bit for each of a cell's corners that is filled. The high side of one cell is the low side of the next.
    unsigned corners = 0;
    for (size_t i = 1; i < stride_; i++) {
      corners =
          ((corners >> 1U) & 0x55U) | (2U * near[i] + 8U * near[i + stride_] + 32U * far[i] + 128U * far[i + stride_]);
      if (corners != 0 && corners != 0xFF) addCell({static_cast<int>(i) - 2, y, z}, corners);
    }
  }

  void addCell(glm::ivec3 cell, unsigned corners) {
    require(mesh_.positions.size() < kMostSurfaceVertices, "its surface would have more than 4,194,304 vertices");
    const auto isFilled = [corners](int corner) { return ((corners >> corner) & 1U) != 0; };
    vec3 sum(0);
    vec3 outwards(0);
    float crossings = 0;
    for (int from = 0; from < 8; from++) {
      for (int axis = 0; axis < 3; axis++) {
        const int to = from | 1 << axis;
        if (isFilled(from) == isFilled(to)) continue;
        const float first = nearestSample(cell + cellCorner(from));
        const float second = nearestSample(cell + cellCorner(to));
        sum += vec3(cellCorner(from));
        // They are equal only where one is outside, and then the surface is the side of the box.
        sum[axis] += first == second ? 0.5F : (level_ - first) / (second - first);
        outwards[axis] += isFilled(from) ? 1.0F : -1.0F;
        crossings++;
      }
    }
    const vec3 within = sum / crossings;
    const vec3 downhill = holds(cell) && holds(cell + 1) ? downhillAt(cell, within) : vec3(0);
    // Across a wall one voxel thin, the slope between its neighbours says nothing.
    vec3 normal = glm::dot(downhill, outwards) > 0 ? downhill : outwards;
    if (normal == vec3(0)) normal.y = 1;
    vertices_[1][placeOf(cell.x, cell.y)] = static_cast<uint32_t>(mesh_.positions.size());
    mesh_.positions.push_back((vec3(cell) + within + 0.5F - vec3(size_) / 2.0F) * volume_.spacing());
    mesh_.normals.emplace_back(glm::normalize(glm::dvec3(normal) / glm::dvec3(volume_.spacing())));
    for (int axis = 0; axis < 3; axis++) {
      if (isFilled(0) != isFilled(1 << axis)) addQuad(cell, axis, isFilled(0));
    }
  }

  /// Central differences, blended between the cell's corners.
  [[nodiscard]] vec3 downhillAt(glm::ivec3 cell, vec3 within) const {
    vec3 downhill(0);
    for (int corner = 0; corner < 8; corner++) {
      const glm::ivec3 voxel = cell + cellCorner(corner);
      const vec3 nearness = 1.0F - glm::abs(vec3(cellCorner(corner)) - within);
      for (int axis = 0; axis < 3; axis++) {
        const glm::ivec3 step = cellCorner(1 << axis);
        downhill[axis] +=
            nearness.x * nearness.y * nearness.z * (nearestSample(voxel - step) - nearestSample(voxel + step));
      }
    }
    return downhill;
  }

  /// Joins the four cells around the edge that leaves this one's lowest corner along `axis`. It is the last of them.
  void addQuad(glm::ivec3 cell, int axis, bool facesAlong) {
    const auto vertexAt = [&](glm::ivec3 back) {
      return vertices_[1 - back.z][placeOf(cell.x - back.x, cell.y - back.y)];
    };
    const glm::ivec3 u = cellCorner(1 << (axis + 1) % 3);
    const glm::ivec3 v = cellCorner(1 << (axis + 2) % 3);
    std::array quad{vertexAt(glm::ivec3(0)), vertexAt(u), vertexAt(u + v), vertexAt(v)};
    if (!facesAlong) std::swap(quad[1], quad[3]);
    const auto span = [&](size_t a, size_t b) {
      return glm::distance(mesh_.positions[quad[a]], mesh_.positions[quad[b]]);
    };
    if (span(1, 3) < span(0, 2)) std::rotate(quad.begin(), quad.begin() + 1, quad.end());
    mesh_.indices.insert(mesh_.indices.end(), {quad[0], quad[1], quad[2], quad[0], quad[2], quad[3]});
  }

  const Volume& volume_;
  glm::ivec3 size_;
  float level_;
  size_t stride_;
  /// The two slices of voxels between which the present cells lie.
  std::array<std::vector<uint8_t>, 2> filled_;
  /// Those of the cells of the last slice, and of the present one.
  std::array<std::vector<uint32_t>, 2> vertices_;
  GeometryData mesh_;
};

}  // namespace

Volume::Volume(std::vector<uint8_t> bytes, glm::ivec3 size, vec3 spacing, int bytesPerSample)
    : bytes_(std::move(bytes)), size_(size), spacing_(spacing), isWide_(bytesPerSample == 2) {
  require(bytes_.size() == static_cast<size_t>(size.x) * size.y * size.z * (isWide_ ? 2 : 1),
          "the samples do not fill the volume");
}

GeometryData isosurfaceOf(const Volume& volume, double isovalue) { return SurfaceNet(volume, isovalue).build(); }

}  // namespace gp
