#include "render/sun_lighting.h"

#include <algorithm>

namespace gp {
namespace {

constexpr float kEndless = 1e30F;

}  // namespace

void SunLighting::gather(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera,
                         const Receivers& visible) {
  directions_.clear();
  colors_.clear();
  tones_.clear();
  shadowed_.clear();
  softCount_ = 0;
  std::vector<DirectionalLight*> lights = scene.directionalLights;
  std::erase_if(lights, [&](const DirectionalLight* light) { return !light->shinesFor(camera.layers); });
  std::ranges::stable_sort(lights, {}, [](const DirectionalLight* light) {
    return !light->castsShadow() ? 2 : light->spread() > 0 ? 0 : 1;
  });
  for (DirectionalLight* light : lights) {
    if (directions_.size() == kMaxLights) return device.warnOnce("only the first 64 directional lights shine");
    directions_.emplace_back(light->axes(nodes).rows[2]);
    colors_.push_back(light->radiance());
    tones_.push_back(light->tones().get());
    if (!light->castsShadow()) continue;
    if (shadowed_.size() == kMaxShadows) {
      device.warnOnce("only the first 8 directional lights with shadows cast them");
      continue;
    }
    shadowed_.push_back({light, light->cascades(nodes, camera, visible, device.maxTextureSize, device.shadowScale)});
    if (light->spread() > 0) softCount_++;
  }
}

void SunLighting::update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera,
                         const Receivers& visible, DrawList& casters) {
  gather(device, nodes, scene, camera, visible);
  if (shadowed_.empty()) {
    scene.sunShadows = scene.scaledSunShadows = nullptr;
    return;
  }
  takesShortcuts_ = device.takesShortcuts;
  auto& kept = device.shadowScale < 1 ? scene.scaledSunShadows : scene.sunShadows;
  if (!kept) kept = std::make_shared<SunShadows>();
  SunShadows& shadows = *kept;
  std::vector<ShadowBox> boxes;
  for (const auto& [light, cascades] : shadowed_) {
    for (const Cascade& cascade : cascades) boxes.push_back(cascade.box);
    if (cascades.size() > 1) shadows.cascadeSlots = std::max<size_t>(shadows.cascadeSlots, light->mostCascades());
  }
  const std::vector<int> layers = shadows.update(device, scene, boxes, casters);
  cascadeSlots_ = shadows.cascadeSlots;
  texture_ = shadows.texture();
  describeShadows(camera, shadows.size(), layers);
}

void SunLighting::describeShadows(const View& camera, glm::ivec2 layerSize, std::span<const int> layers) {
  constexpr float kFloatRounding = 5e-7F;
  viewDepth_ = -glm::transpose(camera.view)[2];
  layerTexel_ = 1.0F / vec2(layerSize);
  axes_.clear();
  settings_.clear();
  cascades_.clear();
  for (const auto& [light, cascades] : shadowed_) {
    const vec3 share(vec2(cascades[0].box.texels) * layerTexel_, 1);
    axes_.emplace_back(axesOf(cascades[0].box.axes));
    settings_.emplace_back(vec2(share), light->spread(), std::min(light->shadowDistance(), kEndless));
    for (size_t slot = 0; slot < cascadeSlots_; slot++) {
      const size_t index = std::min(slot, cascades.size() - 1);
      const auto& [box, end] = cascades[index];
      // A texel's width covers the rounding of depth, and the gap between a curved surface's normals and its facets.
      const float bias = box.texelSide() / box.sides.z + kFloatRounding + light->bias();
      cascades_.insert(cascades_.end(),
                       {vec4(box.scale() * share, box.texelSide()), vec4(box.offset(camera.origin) * share, bias),
                        vec4(layers[index], std::min(end, kEndless), 0, 0)});
    }
    layers = layers.subspan(cascades.size());
  }
}

std::string SunLighting::defines() const {
  const bool anyEnds =
      !shadowed_.empty() && std::ranges::any_of(settings_, [](vec4 each) { return each.w < kEndless; });
  return gl::define("DIRECTIONAL_LIGHTS", directions_.size()) + gl::define("SHADOWS", shadowed_.size()) +
         gl::define("SOFT_SHADOWS", softCount_) + gl::define("CASCADES", shadowed_.empty() ? 1 : cascadeSlots_) +
         gl::defineIf(anyEnds, "SHADOWS_END") + gl::defineIf(!takesShortcuts_, "EVERY_TAP");
}

void SunLighting::bind(gl::Device& device, const gl::Program& program) {
  program.setAll<vec3>("lightDirections", directions_);
  program.setAll<vec3>("lightColors", colors_);
  program.setAll<std::array<vec3, 2>>("lightTones", tones_);
  if (shadowed_.empty()) return;
  program.set("viewDepth", viewDepth_);
  program.set("shadowTexel", layerTexel_);
  program.set("shadowTexels", 1.0F / layerTexel_);
  program.setAll<glm::mat3>("shadowAxes", axes_);
  program.setAll<vec4>("shadowSettings", settings_);
  program.setAll<vec4>("cascades", cascades_);
  program.setTexture("shadowMaps", texture_);
  if (softCount_ == 0) return;
  program.setTexture("shadowDepths", texture_,
                     device.sampler({GL_NEAREST, GL_NEAREST, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE}));
}

}  // namespace gp
