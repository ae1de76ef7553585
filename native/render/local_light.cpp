#include "render/local_light.h"

namespace gp {

vec3 Lamp::irradianceAt(vec3 point) const {
  const float distance = glm::length(point - position);
  const float window = glm::max(1 - std::pow(distance / reach, 4.0F), 0.0F);
  const float cone =
      isSpot() ? glm::smoothstep(cosOuter, cosInner, glm::dot(point - position, direction) / distance) : 1;
  return intensity * (window * window * cone / glm::max(std::pow(distance, decay), 0.01F));
}

void LocalLight::enter(Scene* scene) {
  if (scene == scene_) return;
  if (scene_ != nullptr) std::erase(scene_->localLights, this);
  scene_ = scene;
  if (scene_ != nullptr) insertBySerial(scene_->localLights, this);
}

void LocalLight::place(const Placement& placement) {
  position_ = placement.world.position();
  serial_ = placement.serial;
  layers_ = placement.showing.layers;
  castsShadow_ = placement.castsShadow;
  enter(placement.scene);
}

Lamp LocalLight::lamp(const NodeGraph& nodes, dvec3 origin) const {
  // Half the first step of an sRGB byte, on a white surface.
  constexpr double kFaintest = 5e-4;
  constexpr double kFarthest = 1e9;
  const Settings& settings = *settings_;
  const vec3 intensity = settings.color.get() * static_cast<float>(settings.intensity);
  const double unlimited = std::pow(maxOf(glm::abs(intensity)) / kFaintest, 1 / settings.decay);
  const auto cosOuter = static_cast<float>(settings.angle > 0 ? std::cos(settings.angle) : -2);
  const auto cosInner =
      static_cast<float>(settings.angle > 0 ? std::cos(settings.angle * (1 - settings.penumbra)) : -1);
  return {.place = position_,
          .position = position_ - origin,
          .intensity = intensity,
          .direction = settings.target.directionFrom(nodes, position_),
          .reach = static_cast<float>(std::min(settings.distance > 0 ? settings.distance : unlimited, kFarthest)),
          .decay = static_cast<float>(settings.decay),
          .cosOuter = cosOuter,
          .cosInner = std::max(cosInner, cosOuter + 1e-5F),
          .shadowSide = castsShadow_ ? static_cast<int>(settings.shadowSide) : 0};
}

}  // namespace gp
