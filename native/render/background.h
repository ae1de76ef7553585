#pragma once

#include <optional>

#include "core/block.h"
#include "render/sky.h"
#include "render/tone_mapping.h"
#include "render/view.h"
#include "scene/node_graph.h"
#include "scene/scene.h"

namespace gp {

/// What shows where a scene has nothing.
class Background : public Resource {
 public:
  /// The colour that the canvas starts from.
  [[nodiscard]] virtual std::optional<vec3> fill() const { return {}; }
  /// Whether it holds light, which is tone mapped, and not colours, which are shown as they are.
  [[nodiscard]] virtual bool holdsLight() const { return false; }
  /// Draws at the far plane. It comes after the opaque surfaces, so hidden pixels cost nothing.
  virtual void draw(gl::Device& /*device*/, const View& /*view*/, const ToneMapping& /*toneMapping*/) {}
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

  void draw(gl::Device& device, const View& view, const ToneMapping& /*toneMapping*/) override {
    const gl::Program& program = device.useScreenProgram("background/hemisphere.frag.glsl");
    program.set("clipToDirection", view.clipToDirection());
    program.set("skyColor", colors_->sky.get());
    program.set("groundColor", colors_->ground.get());
    device.drawScreen();
  }

 private:
  Block<Colors> colors_;
};

/// A cube or a panorama.
class SkyBackground : public Background {
 public:
  /// Black until there is a picture.
  [[nodiscard]] std::optional<vec3> fill() const override { return sky ? std::nullopt : std::optional(vec3(0)); }
  [[nodiscard]] bool holdsLight() const override { return sky && sky.isHdr(); }

  void draw(gl::Device& device, const View& view, const ToneMapping& toneMapping) override {
    if (!sky) return;
    const ToneMapping applied = sky.isHdr() ? toneMapping : ToneMapping{};
    const gl::Program& program =
        device.useScreenProgram("background/sky.frag.glsl", gl::Features(sky.defines() + applied.defines()));
    program.set("clipToDirection", view.clipToDirection());
    applied.bind(program);
    sky.bind(device, program);
    device.drawScreen();
  }

  Sky sky;
};

/// Another scene, seen by the same camera over a range of depth of its own. The renderer draws it first.
class SceneBackground : public Background {
 public:
  struct Settings {
    double scene;
    double near;
    double far;
  };

  explicit SceneBackground(Block<Settings> settings) : settings_(std::move(settings)) {}

  [[nodiscard]] std::optional<vec3> fill() const override { return vec3(0); }
  [[nodiscard]] bool holdsLight() const override { return true; }
  /// Null once it has been disposed.
  [[nodiscard]] const Scene* scene(const NodeGraph& nodes) const {
    const Handle handle = Handle::from(settings_->scene);
    return nodes.alive(handle) ? &nodes.component<Scene>(handle) : nullptr;
  }
  [[nodiscard]] View view(const View& camera) const {
    return camera.between(static_cast<float>(settings_->near), static_cast<float>(settings_->far));
  }

 private:
  Block<Settings> settings_;
};

}  // namespace gp
