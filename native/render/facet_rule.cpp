#include "render/facet_rule.h"

#include <algorithm>

#include "render/directional_light.h"
#include "render/fog.h"
#include "render/indirect_light.h"

// The figures bound the terms of lighting/shade.glsl. test/rendering/shortcuts.test.js tries them on random scenes.

namespace gp {
namespace {

/// The steps of an sRGB byte by which a relative change of 1 moves so much light. More light in the pixel lessens it.
float stepsOf(float light) { return 112 * std::pow(std::max(light, 0.0F), 1 / 2.4F); }

/// A directional light, against the direction of the view that it grazes most.
struct GrazingSun {
  float strength;
  /// Of the angle between the view and the halfway vector.
  float cosHalf;
};

std::vector<GrazingSun> grazingSuns(const NodeGraph& nodes, const Scene& scene, const View& view, float exposure) {
  const vec2 corner = (1.0F + glm::abs(vec2(view.projection[2]))) / vec2(view.projection[0][0], view.projection[1][1]);
  std::vector<GrazingSun> suns;
  for (const DirectionalLight* light : scene.directionalLights) {
    const float cosAhead = glm::dot(vec3(light->axes(nodes).rows[2]), -view.forward());
    const float angle = std::min(std::acos(std::clamp(cosAhead, -1.0F, 1.0F)) + std::atan(glm::length(corner)), kPi);
    suns.push_back({maxOf(glm::abs(light->radiance())) * exposure, std::max(std::cos(angle / 2), 0.02F)});
  }
  return suns;
}

}  // namespace

std::optional<FacetRule> FacetRule::of(const NodeGraph& nodes, const Scene& scene, const View& view,
                                       const ToneMapping& toneMapping) {
  const auto even = scene.indirectLight ? scene.indirectLight->evenLight() : IndirectLight::Even{};
  if (!even || toneMapping.curve != ToneMapping::Curve::None || (scene.fog && !scene.fog->isClear()) ||
      !scene.localLights.empty() || std::ranges::any_of(scene.directionalLights, &DirectionalLight::castsShadow)) {
    return {};
  }
  FacetRule rule;
  rule.nearPlane_ = view.frustum.planes[4] / glm::length(vec3(view.frustum.planes[4]));
  rule.hasParallelRays_ = view.orthographic();
  const std::vector<GrazingSun> suns = grazingSuns(nodes, scene, view, toneMapping.exposure);
  const float ambient = stepsOf(even->brightest * toneMapping.exposure);
  for (int step = 0; step <= kRoughnessSteps; step++) {
    const float alpha = std::pow(std::max(static_cast<float>(step) / kRoughnessSteps, 0.05F), 2.0F);
    Rates& rates = rule.rates_[step];
    // Even light is reflected more towards grazing. A sky's gradient shows in the reflection, most against black.
    const float gradient = 190 * std::sqrt(even->contrast * toneMapping.exposure) * (1 - alpha * alpha);
    rates = {ambient * glm::mix(0.95F, 0.3F, alpha) + gradient, ambient * 1.25F};
    for (const auto& [strength, cosHalf] : suns) {
      const float lobe = strength / (2 * kPi * alpha * alpha * alpha);
      const float lobeRate = (1 - alpha * alpha) / (alpha * cosHalf);
      const float grazing = 1 - cosHalf;
      const float fresnel = 0.04F + 0.96F * std::pow(grazing, 5.0F);
      const float fresnelSlope = 2.4F * std::pow(grazing, 4.0F);
      const float gloss = stepsOf(std::min(1.1F * fresnel * lobe, 1.0F)) *
                          (1.1F + lobeRate + (grazing < 0.7F ? fresnelSlope / fresnel : 2.9F));
      const float matte = stepsOf(std::min(strength / kPi, 1.0F)) * fresnelSlope / (1 - fresnel);
      rates.dielectric += std::max(gloss, matte);
      rates.metal += stepsOf(std::min(3.3F * lobe, 1.0F)) * (2 + lobeRate) + 2.5F * grazing * stepsOf(lobe);
    }
  }
  return rule;
}

Facets* FacetRule::facetsOf(const Item& item, vec3 center) const {
  constexpr float kAllowedSteps = 2;
  const Material& material = *item.primitive->material;
  if (!material.isPlain()) return nullptr;
  const vec3 ahead(nearPlane_);
  const float distance = glm::dot(ahead, center) + nearPlane_.w - glm::dot(glm::abs(ahead), item.bounds.extent());
  Facets* facets = distance > 0 ? item.primitive->geometry->facets() : nullptr;
  if (facets == nullptr || (material.data().doubleSided && !facets->showsBothSidesRight)) return nullptr;
  if (hasParallelRays_) return facets;

  const Instance& instance = item.instance;
  const Rates& rates =
      rates_[instance.roughness > 0 ? static_cast<int>(std::min(instance.roughness, 1.0F) * kRoughnessSteps) : 0];
  const float rate =
      rates.dielectric + (instance.metalness > 0 ? rates.metal * std::sqrt(std::sqrt(instance.metalness)) : 0);
  return rate * facets->reach * instance.matrix.stretch() <= kAllowedSteps * distance ? facets : nullptr;
}

}  // namespace gp
