#pragma once

#include <optional>

#include "core/block.h"
#include "core/handles.h"
#include "core/place.h"
#include "gl/device.h"
#include "render/tones.h"

namespace gp {

/// Light from all around: one of the kinds in lighting/indirect.glsl.
class IndirectLight : public Resource {
 public:
  /// What chooses this kind in the shader.
  [[nodiscard]] virtual std::string defines() const = 0;
  struct Even {
    /// Of any channel in any direction, and between any two directions.
    float brightest = 0;
    float contrast = 0;
  };
  /// Nothing unless it is the same everywhere, and at most a gradient by direction.
  [[nodiscard]] virtual std::optional<Even> evenLight() const { return {}; }
  [[nodiscard]] virtual int textureUnits() const { return 0; }
  /// Positions in the shader are relative to `origin`.
  virtual void bind(gl::Device& device, const gl::Program& program, dvec3 origin) = 0;

  /// The settings that every kind has.
  struct Common {
    Tones tones;
    double dynamicMap;
  };
  /// Null until it has been a scene's light.
  Block<Common> common;
};

class AmbientLight : public IndirectLight {
 public:
  struct Settings {
    double intensity;
    Double3 color;
  };

  explicit AmbientLight(Block<Settings> settings) : settings_(std::move(settings)) {}

  [[nodiscard]] std::string defines() const override { return gl::define("AMBIENT_LIGHT"); }
  [[nodiscard]] std::optional<Even> evenLight() const override {
    return Even{maxOf(settings_->color.get()) * static_cast<float>(settings_->intensity)};
  }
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
  [[nodiscard]] std::optional<Even> evenLight() const override {
    const vec3 sky = settings_->sky.get() * static_cast<float>(settings_->intensity);
    const vec3 ground = settings_->ground.get() * static_cast<float>(settings_->intensity);
    return Even{maxOf(glm::max(sky, ground)), maxOf(glm::abs(sky - ground))};
  }
  void bind(gl::Device& /*device*/, const gl::Program& program, dvec3 /*origin*/) override {
    const auto intensity = static_cast<float>(settings_->intensity);
    program.set("skyColor", settings_->sky.get() * intensity);
    program.set("groundColor", settings_->ground.get() * intensity);
  }

 private:
  Block<Settings> settings_;
};

}  // namespace gp
