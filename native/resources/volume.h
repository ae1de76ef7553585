#pragma once

#include "resources/geometry.h"

namespace gp {

/// A box of samples around the origin, x first and z last, each in the middle of its voxel.
class Volume : public Resource {
 public:
  /// A sample is one byte, or two with the low one first. Throws unless `bytes` holds just those.
  Volume(std::vector<uint8_t> bytes, glm::ivec3 size, vec3 spacing, int bytesPerSample);

  [[nodiscard]] size_t byteSize() const override { return bytes_.size(); }
  [[nodiscard]] glm::ivec3 size() const { return size_; }
  [[nodiscard]] vec3 spacing() const { return spacing_; }
  /// The greatest that a sample can be.
  [[nodiscard]] int most() const { return isWide_ ? UINT16_MAX : UINT8_MAX; }
  /// It must lie within the box.
  [[nodiscard]] int at(glm::ivec3 voxel) const {
    const size_t index = (static_cast<size_t>(voxel.z) * size_.y + voxel.y) * size_.x + voxel.x;
    return isWide_ ? bytes_[2 * index] + 256 * bytes_[2 * index + 1] : bytes_[index];
  }

 private:
  std::vector<uint8_t> bytes_;
  glm::ivec3 size_;
  vec3 spacing_;
  bool isWide_;
};

/// The closed surface around the samples that are above a share of `most()`, by Gibson's surface nets: a vertex in each
/// cell that it crosses, and a quad across each edge that it crosses. Throws if it would be too large.
GeometryData isosurfaceOf(const Volume& volume, double isovalue);

}  // namespace gp
