#pragma once

#include "render/light_target.h"
#include "scene/node_graph.h"
#include "scene/scene.h"

namespace gp {

/// A point or spot light as it shines at one moment. lighting/local.glsl has the same formulas for the GPU.
struct Lamp {
  [[nodiscard]] bool isSpot() const { return cosOuter > -1; }
  /// On a surface that faces it.
  [[nodiscard]] vec3 irradianceAt(vec3 point) const;

  /// In the world, and relative to the origin that it was asked for.
  dvec3 place;
  vec3 position;
  vec3 intensity;
  vec3 direction;
  /// Where it has faded out: at the script's distance, or else where no byte could show it.
  float reach;
  float decay;
  float cosOuter;
  float cosInner;
  /// 0 for no shadow.
  int shadowSide;
};

class LocalLight : public Component {
 public:
  /// See src/script/api/lights/local-light.ts.
  struct Settings {
    double intensity;
    Double3 color;
    LightTarget target;
    double shadowSide;
    double distance;
    double decay;
    /// 0 for a point light.
    double angle;
    double penumbra;
  };

  explicit LocalLight(Block<Settings> settings) : settings_(std::move(settings)) {}
  ~LocalLight() override { enter(nullptr); }

  void place(const Placement& placement) override;
  [[nodiscard]] uint32_t serial() const { return serial_; }
  [[nodiscard]] bool shinesFor(uint32_t layers) const { return (layers_ & layers) != 0; }
  [[nodiscard]] Lamp lamp(const NodeGraph& nodes, dvec3 origin = dvec3(0)) const;

 private:
  void enter(Scene* scene);

  Block<Settings> settings_;
  dvec3 position_{0};
  uint32_t serial_ = 0;
  uint32_t layers_ = 1;
  bool castsShadow_ = true;
  Scene* scene_ = nullptr;
};

}  // namespace gp
