#include "render/lighting.h"

#include <algorithm>

namespace gp {

void Lighting::add(const DirectionalLight& light, const Affine& view) {
  directions_.emplace_back(view.rows[2]);
  colors_.push_back(light.radiance());
}

void Lighting::update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera,
                      glm::ivec2 size, const Receivers& visible) {
  indirect_ = scene.indirectLight.get();
  local_.update(device, nodes, scene, camera, size, casters_);
  directions_.clear();
  colors_.clear();
  shadowMaps_.clear();
  shadowMatrices_.clear();
  shadowMeasures_.clear();
  shadowSpreads_.clear();

  std::vector<DirectionalLight*> lights = scene.directionalLights;
  std::stable_partition(lights.begin(), lights.end(),
                        [](const DirectionalLight* light) { return light->spread() > 0; });
  std::vector<DirectionalLight*> unshadowed;
  for (DirectionalLight* light : lights) {
    if (!light->castsShadow() || shadowMaps_.size() == kMaxShadows) {
      if (light->castsShadow()) device.warnOnce("only the first 8 directional lights with shadows cast them");
      unshadowed.push_back(light);
      continue;
    }
    const Affine view = light->view(nodes);
    ShadowMap& shadow = light->updateShadow(device, view, camera, visible, casters_);
    shadowMaps_.push_back(shadow.texture());
    shadowMatrices_.push_back(shadow.worldToMap());
    shadowMeasures_.push_back(shadow.measures(light->bias()));
    if (light->spread() > 0) shadowSpreads_.push_back(light->spread());
    add(*light, view);
  }
  for (DirectionalLight* light : unshadowed) {
    light->dropShadow();
    if (directions_.size() < kMaxDirectionalLights) {
      add(*light, light->view(nodes));
    } else {
      device.warnOnce("only the first 64 directional lights shine");
    }
  }
}

std::string Lighting::defines() const {
  return gl::define("DIRECTIONAL_LIGHTS", directions_.size()) + gl::define("SHADOWS", shadowMaps_.size()) +
         gl::define("SOFT_SHADOWS", shadowSpreads_.size()) + local_.defines() +
         (indirect_ != nullptr ? indirect_->defines() : "");
}

void Lighting::bind(gl::Device& device, const gl::Program& program) {
  local_.bind(program);
  if (indirect_ != nullptr) indirect_->bind(device, program);
  program.setAll<vec3>("lightDirections", directions_);
  program.setAll<vec3>("lightColors", colors_);
  program.setAll<Affine>("shadowMatrices", shadowMatrices_);
  program.setAll<vec4>("shadowMeasures", shadowMeasures_);
  program.setTextures("shadowMaps", shadowMaps_);
  if (shadowSpreads_.empty()) return;
  program.setFloats("shadowSpreads", shadowSpreads_);
  program.setTextures("shadowDepths", shadowMaps_,
                      device.sampler({GL_NEAREST, GL_NEAREST, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE}));
}

}  // namespace gp
