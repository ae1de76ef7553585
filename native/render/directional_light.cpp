#include "render/directional_light.h"

#include <algorithm>

namespace gp {

void DirectionalLight::leaveScene() {
  if (scene_ != nullptr) std::erase(scene_->directionalLights, this);
  scene_ = nullptr;
}

void DirectionalLight::place(const Placement& placement) {
  position_ = placement.world.position();
  serial_ = placement.serial;
  layers_ = placement.showing.layers;
  castsShadow_ = placement.castsShadow;
  if (placement.scene == scene_) return;
  leaveScene();
  scene_ = placement.scene;
  if (scene_ != nullptr) insertBySerial(scene_->directionalLights, this);
}

Affine DirectionalLight::axes(const NodeGraph& nodes) const {
  const vec3 z = settings_->target.directionFrom(nodes, position_) * -1.0F;
  const vec3 side = glm::cross(vec3(0, 1, 0), z);
  const vec3 x = glm::length(side) > 1e-6F ? glm::normalize(side) : vec3(1, 0, 0);
  return {{vec4(x, 0), vec4(glm::cross(z, x), 0), vec4(z, 0)}};
}

std::vector<Cascade> DirectionalLight::cascades(const NodeGraph& nodes, const View& camera, const Receivers& visible,
                                                int largestSide, float scale) {
  // A light that moves with its target keeps its direction, though their difference may round otherwise.
  constexpr float kSameDirection = 1e-6F;
  if (const Affine now = axes(nodes); !grid_ || !(glm::distance(now.rows[2], grid_->axes.rows[2]) < kSameDirection)) {
    grid_ = {now, position_};
  }
  const Settings& settings = *settings_;
  constexpr double kLeastScaledSide = 512;
  const glm::dvec2 asked = glm::clamp(glm::dvec2(settings.shadowWidth, settings.shadowHeight), 1.0, 1.0 * largestSide);
  const glm::ivec2 texels(glm::max(asked * double{scale}, glm::min(asked, kLeastScaledSide)));
  const CascadePlanner planner{
      .pattern = {.axes = grid_->axes, .texels = texels, .backFacesOnly = settings.forceCull != 0},
      .anchor = grid_->anchor,
      .distance = shadowDistance(),
      .mostCascades = mostCascades(),
      .isSoft = settings.radius > 0,
      .isFoggy = scene_->fog != nullptr};
  if (settings.left == settings.right) return planner.fitted(camera, visible);
  return {{planner.fixed(
      position_, {{settings.left, settings.bottom, -settings.far}, {settings.right, settings.top, -settings.near}})}};
}

}  // namespace gp
