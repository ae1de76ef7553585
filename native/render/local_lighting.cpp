#include "render/local_lighting.h"

#include <algorithm>

namespace gp {

void LocalLighting::gather(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera) {
  bool anySpot = false;
  bool anyDecay = false;
  int shadowSide = 0;
  lamps_.clear();
  for (const LocalLight* light : scene.localLights) {
    const Lamp lamp = light->lamp(nodes, camera.origin);
    anySpot = anySpot || lamp.isSpot();
    anyDecay = anyDecay || lamp.decay != 2;
    shadowSide = std::max(shadowSide, lamp.shadowSide);
    if (!light->shinesFor(camera.layers)) continue;
    unsigned planes = Frustum::kAllPlanes;
    if (lamp.reach > 0 && lamp.intensity != vec3(0) && camera.frustum.touches(lamp.position, vec3(lamp.reach), planes))
      lamps_.push_back(lamp);
  }
  if (lamps_.size() > kMaxLamps) {
    device.warnOnce("only the nearest 1024 of the point and spot lights in view shine");
    std::ranges::stable_sort(lamps_, {},
                             [&](const Lamp& lamp) { return glm::distance(lamp.position, vec3(camera.world[3])); });
    lamps_.resize(kMaxLamps);
  }
  size_t shadows = 0;
  int layers = 0;
  for (Lamp& lamp : lamps_) {
    if (lamp.shadowSide == 0) continue;
    if (++shadows <= kMaxShadows) {
      layers += LampShadows::layersOf(lamp);
    } else {
      device.warnOnce("only the first 8 of the point and spot lights in view with shadows cast them");
      lamp.shadowSide = 0;
    }
  }
  defines_ = gl::define("LOCAL_LIGHTS") + gl::defineIf(anySpot, "SPOT_LIGHTS") + gl::defineIf(anyDecay, "LAMP_DECAYS") +
             gl::defineIf(shadowSide > 0, "LAMP_SHADOWS");
  if (shadowSide == 0) return scene.lampShadows.reset();
  if (!scene.lampShadows) scene.lampShadows = std::make_shared<LampShadows>();
  scene.lampShadows->reserve(std::max(layers, 1), shadowSide);
}

void LocalLighting::update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera,
                           glm::ivec2 size, OcclusionCuller& culler, DrawList& casters) {
  defines_.clear();
  shadowTexture_ = 0;
  if (scene.localLights.empty()) return scene.lampShadows.reset();
  gather(device, nodes, scene, camera);
  shadowTexture_ = scene.lampShadows ? scene.lampShadows->texture() : 0;
  texels_.clear();
  int layer = 0;
  for (const Lamp& lamp : std::exchange(lamps_, {})) {
    // A hidden lamp keeps its layers, so that no other's shadow changes or is drawn again.
    const int firstLayer = layer;
    if (lamp.shadowSide > 0) layer += LampShadows::layersOf(lamp);
    if (culler.hidesLight(lamp.position, lamp.reach)) continue;
    lamps_.push_back(lamp);
    vec4 shadow(-1, 1, 1, 0);
    if (lamp.shadowSide > 0) shadow = scene.lampShadows->update(device, scene, lamp, firstLayer, casters);
    texels_.insert(texels_.end(), {vec4(lamp.position, lamp.reach), vec4(lamp.intensity, lamp.decay),
                                   vec4(lamp.direction, lamp.cosOuter), vec4(vec3(shadow), lamp.cosInner)});
  }
  // A buffer may not be empty.
  texels_.emplace_back(0);
  buffer_.upload(texels_, GL_STREAM_DRAW);
  device.stats.uploadedBytes += static_cast<double>(texels_.size() * sizeof(vec4));
  grid_.build(device, lamps_, camera, size);
}

void LocalLighting::bind(const gl::Program& program) {
  if (defines_.empty()) return;
  program.setTexture("lamps", buffer_.name());
  program.setTexture("lampShadows", shadowTexture_);
  grid_.bind(program);
}

}  // namespace gp
