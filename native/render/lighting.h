#pragma once

#include "render/directional_light.h"
#include "render/indirect_light.h"
#include "render/local_lighting.h"

namespace gp {

/// The lights of one scene as one camera sees it, ready for lighting/shade.glsl.
class Lighting {
 public:
  /// Shaders have only so many texture units and uniforms.
  static constexpr size_t kMaxShadows = 8;
  static constexpr size_t kMaxDirectionalLights = 64;

  /// Draws the shadow maps that are out of date, so it leaves another framebuffer bound.
  void update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera, glm::ivec2 size,
              const Receivers& visible);
  [[nodiscard]] std::string defines() const;
  void bind(gl::Device& device, const gl::Program& program);

 private:
  void add(const DirectionalLight& light, const Affine& view);

  IndirectLight* indirect_ = nullptr;
  std::vector<vec3> directions_;
  std::vector<vec3> colors_;
  std::vector<GLuint> shadowMaps_;
  std::vector<Affine> shadowMatrices_;
  std::vector<vec4> shadowMeasures_;
  /// For the soft shadows, which come first.
  std::vector<float> shadowSpreads_;
  LocalLighting local_;
  DrawList casters_;
};

}  // namespace gp
