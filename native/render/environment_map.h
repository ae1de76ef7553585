#pragma once

#include "render/indirect_light.h"
#include "render/sky.h"

namespace gp {

/// A sky as light: a cube whose levels hold what ever rougher mirrors show of it.
class EnvironmentMap : public IndirectLight {
 public:
  /// Filters the sky at once, unless the user's cache has the result. It may leave another framebuffer bound.
  EnvironmentMap(gl::Device& device, const Sky& sky, Block<double> intensity);

  [[nodiscard]] size_t byteSize() const override;
  [[nodiscard]] std::string defines() const override { return gl::define("ENVIRONMENT_MAP"); }
  void bind(gl::Device& device, const gl::Program& program, dvec3 origin) override;
  [[nodiscard]] int textureUnits() const override { return 1; }

 private:
  void filter(gl::Device& device, const Sky& sky);

  Block<double> intensity_;
  gl::Texture cube_;
};

}  // namespace gp
