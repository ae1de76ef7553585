#pragma once

#include "gl/canvas.h"
#include "resources/texture.h"

namespace gp {

/// A cube of linear light that scenes are drawn on. It starts black.
class CubeRenderTarget : public CubeTexture {
 public:
  static constexpr int kMaxSide = 2048;
  /// Draws what a camera with this rotation and a square field of 90° sees.
  using DrawFace = std::function<void(const glm::mat3& rotation, gl::Canvas& canvas)>;

  explicit CubeRenderTarget(int side);

  /// The cube stays as it was until all six faces are done, so the scene may show it.
  void draw(const DrawFace& drawFace);
  std::shared_ptr<CubeTexture> copyAsHdr();
  /// Light above 1 is clipped.
  std::shared_ptr<CubeTexture> copyAsSrgb();

  [[nodiscard]] size_t byteSize() const override { return sizeof(vec4) * 18 * side_ * side_; }
  [[nodiscard]] bool isHdr() const override { return true; }
  GLuint glName(gl::Device& /*device*/) override { return shown_.name(); }

 private:
  /// Linear RGB, in the order of a picture.
  std::vector<float> lightOfFace(int face);

  int side_;
  gl::Canvas canvas_{0, GL_RGBA32F};
  gl::Texture shown_;
  gl::Texture next_;
};

}  // namespace gp
