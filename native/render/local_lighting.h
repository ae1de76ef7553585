#pragma once

#include "render/lamp_shadows.h"
#include "render/light_grid.h"
#include "render/occlusion_culler.h"

namespace gp {

/// The point and spot lights that reach one camera's view, ready for lighting/local.glsl.
class LocalLighting {
 public:
  static constexpr size_t kMaxLamps = 1024;
  static constexpr size_t kMaxShadows = 8;

  /// `casters` is scratch. Leaves another framebuffer bound.
  void update(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera, glm::ivec2 size,
              OcclusionCuller& culler, DrawList& casters);
  /// They go by all the scene's lights, so that no shader is compiled just because one has come into view.
  [[nodiscard]] const std::string& defines() const { return defines_; }
  [[nodiscard]] int textureUnits() const { return (defines_.empty() ? 0 : 2) + (shadowTexture_ == 0 ? 0 : 1); }
  void bind(const gl::Program& program);

 private:
  void gather(gl::Device& device, const NodeGraph& nodes, const Scene& scene, const View& camera);

  std::string defines_;
  std::vector<Lamp> lamps_;
  std::vector<vec4> texels_;
  gl::TexelBuffer buffer_;
  LightGrid grid_;
  GLuint shadowTexture_ = 0;
};

}  // namespace gp
