#pragma once

#include <algorithm>
#include <optional>

#include "render/cascades.h"
#include "render/light_target.h"
#include "render/tones.h"
#include "scene/scene.h"

namespace gp {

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
    double shadowDistance;
    double shadowCascades;
    Tones tones;
  };

  explicit DirectionalLight(Block<Settings> settings) : settings_(std::move(settings)) {}
  ~DirectionalLight() override { leaveScene(); }

  void place(const Placement& placement) override;
  [[nodiscard]] uint32_t serial() const { return serial_; }
  [[nodiscard]] bool shinesFor(uint32_t layers) const { return (layers_ & layers) != 0; }

  [[nodiscard]] vec3 radiance() const { return settings_->color.get() * static_cast<float>(settings_->intensity); }
  [[nodiscard]] const Tones& tones() const { return settings_->tones; }
  [[nodiscard]] bool castsShadow() const { return castsShadow_ && settings_->shadowWidth > 0; }
  /// The width of its penumbra at a distance of 1.
  [[nodiscard]] float spread() const { return static_cast<float>(settings_->radius); }
  [[nodiscard]] float bias() const { return static_cast<float>(settings_->bias); }

  /// The same, without its position.
  [[nodiscard]] Affine axes(const NodeGraph& nodes) const;

  [[nodiscard]] float shadowDistance() const { return static_cast<float>(settings_->shadowDistance); }
  [[nodiscard]] int mostCascades() const { return static_cast<int>(std::clamp(settings_->shadowCascades, 1.0, 8.0)); }
  /// The shadow maps that it needs for what `camera` sees, which is `visible`. It must be in a scene.
  std::vector<Cascade> cascades(const NodeGraph& nodes, const View& camera, const Receivers& visible, int largestSide,
                                float scale);

 private:
  /// What the texels of its shadow maps line up with, for as long as it keeps its direction.
  struct Grid {
    Affine axes;
    dvec3 anchor;
  };

  void leaveScene();

  Block<Settings> settings_;
  dvec3 position_{0};
  uint32_t serial_ = 0;
  uint32_t layers_ = 1;
  bool castsShadow_ = true;
  Scene* scene_ = nullptr;
  std::optional<Grid> grid_;
};

}  // namespace gp
