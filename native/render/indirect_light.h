#pragma once

#include "core/block.h"
#include "core/handles.h"
#include "core/place.h"
#include "gl/device.h"

namespace gp {

/// Light from all around: one of the kinds in lighting/indirect.glsl.
class IndirectLight : public Resource {
 public:
  /// What chooses this kind in the shader.
  [[nodiscard]] virtual std::string defines() const = 0;
  /// Whether it is the same everywhere, and changes only gently with direction.
  [[nodiscard]] virtual bool isEven() const { return false; }
  [[nodiscard]] virtual int textureUnits() const { return 0; }
  /// Positions in the shader are relative to `origin`.
  virtual void bind(gl::Device& device, const gl::Program& program, dvec3 origin) = 0;
};

class AmbientLight : public IndirectLight {
 public:
  struct Settings {
    double intensity;
    Double3 color;
  };

  explicit AmbientLight(Block<Settings> settings) : settings_(std::move(settings)) {}

  [[nodiscard]] std::string defines() const override { return gl::define("AMBIENT_LIGHT"); }
  [[nodiscard]] bool isEven() const override { return true; }
  void bind(gl::Device& /*device*/, const gl::Program& program, dvec3 /*origin*/) override {
    program.set("ambientColor", settings_->color.get() * static_cast<float>(settings_->intensity));
  }

 private:
  Block<Settings> settings_;
};

class HemisphereLight : public IndirectLight {
 public:
  struct Settings {
    double intensity;
    Double3 sky;
    Double3 ground;
  };

  explicit HemisphereLight(Block<Settings> settings) : settings_(std::move(settings)) {}

  [[nodiscard]] std::string defines() const override { return gl::define("HEMISPHERE_LIGHT"); }
  [[nodiscard]] bool isEven() const override { return true; }
  void bind(gl::Device& /*device*/, const gl::Program& program, dvec3 /*origin*/) override {
    const auto intensity = static_cast<float>(settings_->intensity);
    program.set("skyColor", settings_->sky.get() * intensity);
    program.set("groundColor", settings_->ground.get() * intensity);
  }

 private:
  Block<Settings> settings_;
};

}  // namespace gp
