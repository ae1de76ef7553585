#pragma once

#include "core/block.h"
#include "core/handles.h"
#include "gl/program.h"

namespace gp {

/// An even haze that the scene's lights light (lighting/fog.glsl).
class Fog : public Resource {
 public:
  struct Settings {
    Double3 color;
    double density;
    double maxSteps;
    double minStep;
  };

  explicit Fog(Block<Settings> settings) : settings_(std::move(settings)) {}

  [[nodiscard]] bool isClear() const { return settings_->density == 0; }
  void bind(const gl::Program& program) const {
    program.set("fogColor", settings_->color.get());
    program.set("fogExtinction", static_cast<float>(-std::log(std::max(1 - settings_->density, 1e-30))));
    program.set("fogSteps", vec2(settings_->maxSteps, settings_->minStep));
  }

 private:
  Block<Settings> settings_;
};

}  // namespace gp
