#pragma once

#include "render/draw_list.h"
#include "scene/scene.h"

namespace gp {

/// The depth of a scene's casters along one direction. It is kept, and only what has changed is drawn again.
class ShadowMap {
 public:
  struct Setup {
    /// From the world to the light, which looks along −z.
    Affine view;
    /// What the map covers, in the light's space. Casters nearer than it cast all the same.
    Box volume;
    glm::ivec2 size{0};
    bool backFacesOnly = false;
    bool operator==(const Setup&) const = default;
  };

  /// `casters` is scratch. Leaves another framebuffer bound.
  void update(gl::Device& device, const Scene& scene, const Setup& setup, DrawList& casters);

  GLuint texture() { return depth_.name(); }
  /// From the world to the map's coordinates and depth, each from 0 to 1.
  [[nodiscard]] Affine worldToMap() const;
  /// ShadowProjection.measures in lighting/shadow.glsl.
  [[nodiscard]] vec4 measures(float extraBias) const;

 private:
  /// Texels from `min` up to `max`.
  struct Region {
    glm::ivec2 min;
    glm::ivec2 max;
  };

  [[nodiscard]] float texelSide() const;
  [[nodiscard]] float depthRange() const { return setup_.volume.max.z - setup_.volume.min.z; }
  [[nodiscard]] Region changedRegion(const Scene& scene) const;
  /// From the world to clip space, were the viewport just `region`.
  [[nodiscard]] mat4 clipMatrix(const Region& region) const;
  void allocate();
  void redraw(gl::Device& device, const Scene& scene, const Region& region, DrawList& casters);

  Setup setup_;
  uint64_t changesSeen_ = 0;
  glm::ivec2 allocatedSize_{0};
  GLenum format_ = GL_NONE;
  gl::Texture depth_;
  gl::Framebuffer framebuffer_;
};

}  // namespace gp
