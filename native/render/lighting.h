#pragma once

#include "render/indirect_light.h"
#include "render/local_lighting.h"
#include "render/sun_lighting.h"

namespace gp {

/// The lights of one scene as one camera sees it, ready for lighting/shade.glsl.
class Lighting {
 public:
  /// Draws the shadow maps that are out of date, so it leaves another framebuffer bound.
  void update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera, glm::ivec2 size,
              OcclusionCuller& culler, const Receivers& visible) {
    indirect_ = scene.indirectLight.get();
    origin_ = camera.origin;
    casters_.setLayers(camera.layers);
    scene.castFor(camera.layers);
    scene.castWith(LevelRule::makerFor(scene, camera));
    local_.update(device, nodes, scene, camera, size, culler, casters_);
    suns_.update(device, nodes, scene, camera, visible, casters_);
  }
  [[nodiscard]] std::string defines() const {
    return suns_.defines() + local_.defines() + (indirect_ != nullptr ? indirect_->defines() : "");
  }
  /// How many a fragment shader needs for them.
  [[nodiscard]] int textureUnits() const {
    return suns_.textureUnits() + local_.textureUnits() + (indirect_ != nullptr ? indirect_->textureUnits() : 0);
  }
  void bind(gl::Device& device, const gl::Program& program) {
    suns_.bind(device, program);
    local_.bind(program);
    if (indirect_ != nullptr) indirect_->bind(device, program, origin_);
    // A lightmap has two tones even with no light, but darkness must stay dark.
    constexpr Tones kUnlit{{0.2, 0.8, 0}, {0.2, 0.8, 0}};
    program.set("indirectTones", (indirect_ != nullptr && indirect_->common ? indirect_->common->tones : kUnlit).get());
  }

 private:
  IndirectLight* indirect_ = nullptr;
  dvec3 origin_{0};
  SunLighting suns_;
  LocalLighting local_;
  DrawList casters_;
};

}  // namespace gp
