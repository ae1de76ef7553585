#include "render/directional_light.h"

#include <algorithm>

namespace gp {
namespace {

/// A box around `wanted` that changes only in steps, and then by whole texels, so that shadows do not shimmer and
/// the map can be kept while the camera moves a little.
Box steadied(const Box& wanted) {
  if (wanted.empty()) return {vec3(-1), vec3(1)};
  constexpr float kSizesPerDoubling = 4;
  constexpr float kPositionsPerSide = 16;
  const vec3 needed = glm::max(wanted.max - wanted.min, 0.1F * maxOf(wanted.max - wanted.min) + 1e-4F) *
                      (kPositionsPerSide / (kPositionsPerSide - 2));
  const vec3 side = glm::exp2(glm::ceil(glm::log2(needed) * kSizesPerDoubling) / kSizesPerDoubling);
  const vec3 step = side / kPositionsPerSide;
  const vec3 center = glm::round(wanted.center() / step) * step;
  return {center - side / 2.0F, center + side / 2.0F};
}

}  // namespace

void DirectionalLight::leaveScene() {
  if (scene_ != nullptr) std::erase(scene_->directionalLights, this);
  scene_ = nullptr;
  dropShadow();
}

void DirectionalLight::place(const Placement& placement) {
  position_ = placement.world.translation();
  castsShadow_ = placement.castsShadow;
  if (placement.scene == scene_) return;
  leaveScene();
  scene_ = placement.scene;
  if (scene_ != nullptr) scene_->directionalLights.push_back(this);
}

Affine DirectionalLight::view(const NodeGraph& nodes) const {
  const vec3 back = position_ - settings_->target.position(nodes);
  const vec3 z = glm::length(back) > 0 ? glm::normalize(back) : vec3(0, 1, 0);
  const vec3 side = glm::cross(vec3(0, 1, 0), z);
  const vec3 x = glm::length(side) > 1e-6F ? glm::normalize(side) : vec3(1, 0, 0);
  const auto row = [this](vec3 axis) { return vec4(axis, -glm::dot(axis, position_)); };
  return {{row(x), row(glm::cross(z, x)), row(z)}};
}

ShadowMap& DirectionalLight::updateShadow(gl::Device& device, const Affine& view, const View& camera,
                                          const Receivers& visible, DrawList& casters) {
  const Settings& settings = *settings_;
  Box volume{{settings.left, settings.bottom, -settings.far}, {settings.right, settings.top, -settings.near}};
  if (settings.left == settings.right) {
    const Box receivers = visible(view);
    const Box seen = camera.bounds(view);
    volume = {glm::max(receivers.min, seen.min), glm::min(receivers.max, seen.max)};
    // The air before the surfaces receives shadows too.
    if (scene_->fog && !volume.empty()) volume.add(view.point(camera.world[3]));
    // A penumbra needs the true depth of its caster, and casters to the side.
    if (settings.radius > 0 && !volume.empty())
      volume = {volume.min - 0.05F * (volume.max - volume.min),
                volume.max + vec3(0.05F, 0.05F, 1) * maxOf(volume.max - volume.min)};
    volume = steadied(volume);
  }
  const auto side = [&device](double asked) {
    return static_cast<int>(std::clamp<double>(asked, 1, device.maxTextureSize));
  };
  if (!shadow_) shadow_.emplace();
  shadow_->update(device, *scene_,
                  {view, volume, {side(settings.shadowWidth), side(settings.shadowHeight)}, settings.forceCull != 0},
                  casters);
  return *shadow_;
}

}  // namespace gp
