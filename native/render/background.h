#pragma once

#include <optional>

#include "core/block.h"
#include "render/view.h"
#include "resources/texture.h"

namespace gp {

/// What shows where a scene has nothing.
class Background : public Resource {
 public:
  /// The colour that the canvas starts from.
  [[nodiscard]] virtual std::optional<vec3> fill() const { return {}; }
  /// Draws at the far plane. It comes after the opaque surfaces, so hidden pixels cost nothing.
  virtual void draw(gl::Device& /*device*/, const View& /*view*/) {}
};

class ColorBackground : public Background {
 public:
  explicit ColorBackground(Block<Double3> color) : color_(std::move(color)) {}
  [[nodiscard]] std::optional<vec3> fill() const override { return color_->get(); }

 private:
  Block<Double3> color_;
};

class HemisphereBackground : public Background {
 public:
  struct Colors {
    Double3 sky;
    Double3 ground;
  };

  explicit HemisphereBackground(Block<Colors> colors) : colors_(std::move(colors)) {}

  void draw(gl::Device& device, const View& view) override {
    const gl::Program& program = device.useScreenProgram("background/hemisphere.frag.glsl");
    program.set("clipToDirection", view.clipToDirection());
    program.set("skyColor", colors_->sky.get());
    program.set("groundColor", colors_->ground.get());
    device.drawScreen();
  }

 private:
  Block<Colors> colors_;
};

class CubeBackground : public Background {
 public:
  /// Black until there is a cube.
  [[nodiscard]] std::optional<vec3> fill() const override { return cube ? std::nullopt : std::optional(vec3(0)); }

  void draw(gl::Device& device, const View& view) override {
    if (!cube) return;
    const gl::Program& program = device.useScreenProgram("background/cube.frag.glsl");
    program.set("clipToDirection", view.clipToDirection());
    program.setTexture("sky", cube->glName(device));
    device.drawScreen();
  }

  std::shared_ptr<CubeTexture> cube;
};

}  // namespace gp
