#pragma once

#include "gl/device.h"
#include "gl/texture.h"
#include "render/local_light.h"
#include "render/view.h"

namespace gp {

/// For each cell of a view, the lamps that reach it (Olsson and others, "Clustered Deferred and Forward Shading").
class LightGrid {
 public:
  /// `size` is the picture's, in pixels.
  void build(gl::Device& device, std::span<const Lamp> lamps, const View& view, glm::ivec2 size);
  void bind(const gl::Program& program);

 private:
  void chooseSlices(std::span<const Lamp> lamps, const View& view);
  [[nodiscard]] int sliceAt(float depth) const;
  /// Notes each cell that a sphere in the camera's space touches.
  void enter(vec3 center, float radius, uint32_t lamp, const View& view);

  glm::ivec2 size_{0};
  int tileSide_ = 0;
  glm::ivec2 tiles_{0};
  vec4 depthPlane_{0};
  /// A depth's slice is `log2(1 + (depth - start) / unit) * perDoubling`.
  float start_ = 0;
  float unit_ = 1;
  float perDoubling_ = 1;
  std::vector<float> sliceDepths_;
  /// Cell, then lamp.
  std::vector<std::pair<uint32_t, uint32_t>> entries_;
  /// Where each cell's lamps start in this same list, then where the last end, then the lamps.
  std::vector<uint32_t> table_;
  gl::TexelBuffer buffer_;
};

}  // namespace gp
