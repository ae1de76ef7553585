#pragma once

#include "scene/simple_model.h"

namespace gp {

/// A mirror in its node's XY plane, which the node's descendants and the parts that it names show. With neither,
/// its own rectangle does.
class Reflector : public SimpleModel {
 public:
  void place(const Placement& placement) override {
    world_ = placement.world;
    serial_ = placement.serial;
    shownIn_ = placement.scene;
    Placement own = placement;
    if (placement.hasChildren || namesParts) own.scene = nullptr;
    SimpleModel::place(own);
  }
  const Reflector* asReflector() override { return this; }

  /// From the unit square around the origin to the mirror, relative to `origin`.
  [[nodiscard]] Affine rectangle(dvec3 origin) const { return world_.from(origin).scaled(size()); }
  [[nodiscard]] uint32_t serial() const { return serial_; }
  /// The parts that it names may be in a scene without it.
  [[nodiscard]] bool worksIn(const Scene& scene) const { return !namesParts || shownIn_ == &scene; }

  bool namesParts = false;

 private:
  const Scene* shownIn_ = nullptr;
  uint32_t serial_ = 0;
  WorldMatrix world_;
};

}  // namespace gp
