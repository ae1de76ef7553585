#pragma once

#include <optional>
#include <span>
#include <vector>

#include "gl/device.h"

namespace gp {

/// Fewer triangles between the vertices of a mesh. Lengths are in the mesh's units.
struct Level {
  uint32_t first = 0;
  uint32_t count = 0;
  /// How wrong it looks: the simplifier's mean error where that is worst, with normals, colours and texture.
  float error = 0;
  /// The farthest that its surface was found to lie from the mesh's, or the mesh's from it.
  float distance = 0;
};

/// The levels of detail of a mesh. Their indices are kept by the driver alone.
class Levels {
 public:
  static constexpr size_t kMost = 12;

  /// From the words of MadeLevels in src/common/addon/levels.ts. Nothing if they do not fit the mesh.
  static std::optional<Levels> upload(gl::Device& device, std::span<const uint32_t> words, size_t vertexCount);

  /// From fine to coarse.
  [[nodiscard]] std::span<const Level> all() const { return all_; }
  /// With the mesh's vertex array bound, whose index buffer it replaces.
  void draw(gl::Device& device, const Level& level, size_t instances);
  /// Read back from the driver.
  std::vector<uint32_t> indicesOf(const Level& level);

 private:
  std::vector<Level> all_;
  gl::Buffer indices_;
  bool isWide_ = false;
};

}  // namespace gp
