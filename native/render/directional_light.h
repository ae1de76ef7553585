#pragma once

#include <optional>

#include "render/light_target.h"
#include "render/shadow_map.h"
#include "render/view.h"
#include "scene/node_graph.h"

namespace gp {

/// Gives the bounds of what is in view, after a transform.
using Receivers = std::function<Box(const Affine&)>;

class DirectionalLight : public Component {
 public:
  /// See src/script/api/lights/directional-light.ts.
  struct Settings {
    double intensity;
    Double3 color;
    LightTarget target;
    /// 0 for no shadow.
    double shadowWidth;
    double shadowHeight;
    /// All 0 for a projection that fits itself.
    double left, right, bottom, top, near, far;
    double bias;
    double forceCull;
    double radius;
  };

  explicit DirectionalLight(Block<Settings> settings) : settings_(std::move(settings)) {}
  ~DirectionalLight() override { leaveScene(); }

  void place(const Placement& placement) override;

  [[nodiscard]] vec3 radiance() const { return settings_->color.get() * static_cast<float>(settings_->intensity); }
  [[nodiscard]] bool castsShadow() const { return castsShadow_ && settings_->shadowWidth > 0; }
  /// The width of its penumbra at a distance of 1.
  [[nodiscard]] float spread() const { return static_cast<float>(settings_->radius); }
  [[nodiscard]] float bias() const { return static_cast<float>(settings_->bias); }
  /// From the world to the light, which looks along −z at its target.
  [[nodiscard]] Affine view(const NodeGraph& nodes) const;

  /// Brings the shadow map up to date for what `camera` sees, which is `visible`. `casters` is scratch.
  ShadowMap& updateShadow(gl::Device& device, const Affine& view, const View& camera, const Receivers& visible,
                          DrawList& casters);
  void dropShadow() { shadow_.reset(); }

 private:
  void leaveScene();

  Block<Settings> settings_;
  vec3 position_{0};
  bool castsShadow_ = true;
  Scene* scene_ = nullptr;
  std::optional<ShadowMap> shadow_;
};

}  // namespace gp
