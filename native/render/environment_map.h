#pragma once

#include "render/harmonics.h"
#include "render/indirect_light.h"
#include "render/sky.h"

namespace gp {

/// A sky as light: a cube whose levels hold what ever rougher mirrors show of it.
class EnvironmentMap : public IndirectLight {
 public:
  /// It gives no light until it has harmonics.
  explicit EnvironmentMap(Block<double> intensity) : intensity_(std::move(intensity)) {}
  /// Filters the sky at once, unless the user's cache has the result. It may leave another framebuffer bound.
  EnvironmentMap(gl::Device& device, const Sky& sky, Block<double> intensity);

  [[nodiscard]] size_t byteSize() const override;
  [[nodiscard]] std::string defines() const override {
    return gl::defineIf(cube_.exists(), "ENVIRONMENT_MAP") + gl::defineIf(scaledHarmonics_.has_value(), "HARMONICS");
  }
  void bind(gl::Device& device, const gl::Program& program, dvec3 origin) override;
  [[nodiscard]] int textureUnits() const override { return cube_.exists() ? 1 : 0; }

  /// Those of its sky.
  Harmonics measureHarmonics();
  /// From now on they give its diffuse light, and without a sky its reflections too.
  void setHarmonics(Harmonics harmonics);

 private:
  void filter(gl::Device& device, const Sky& sky);

  Block<double> intensity_;
  gl::Texture cube_;
  std::optional<Harmonics> scaledHarmonics_;
};

}  // namespace gp
