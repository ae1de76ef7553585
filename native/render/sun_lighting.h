#pragma once

#include "render/directional_light.h"
#include "render/sun_shadows.h"

namespace gp {

/// The directional lights of a scene as one camera sees it, ready for lighting/directional.glsl.
class SunLighting {
 public:
  /// Shaders have only so many uniforms.
  static constexpr size_t kMaxShadows = 8;
  static constexpr size_t kMaxLights = 64;

  /// `casters` is scratch. Leaves another framebuffer bound.
  void update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera,
              const Receivers& visible, DrawList& casters);
  [[nodiscard]] std::string defines() const;
  [[nodiscard]] int textureUnits() const { return (shadowed_.empty() ? 0 : 1) + (softCount_ == 0 ? 0 : 1); }
  void bind(gl::Device& device, const gl::Program& program);

 private:
  struct Shadowed {
    const DirectionalLight* light;
    std::vector<Cascade> cascades;
  };

  void gather(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera,
              const Receivers& visible);
  void describeShadows(const View& camera, glm::ivec2 layerSize, std::span<const int> layers);

  std::vector<vec3> directions_;
  std::vector<vec3> colors_;
  std::vector<std::array<vec3, 2>> tones_;
  /// The first lights, with the soft ones first among them.
  std::vector<Shadowed> shadowed_;
  size_t softCount_ = 0;
  size_t cascadeSlots_ = 1;
  bool takesShortcuts_ = true;
  GLuint texture_ = 0;
  vec4 viewDepth_{0};
  vec2 layerTexel_{0};
  std::vector<glm::mat3> axes_;
  std::vector<vec4> settings_;
  /// Three for each cascade.
  std::vector<vec4> cascades_;
};

}  // namespace gp
