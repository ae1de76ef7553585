#pragma once

#include "render/draw_list.h"
#include "render/shadow_box.h"
#include "scene/scene.h"

namespace gp {

/// The shadow maps of a scene's directional lights, as the layers of one texture, so that they take one texture unit.
/// Each is kept. Only what has changed is drawn again, and what a move to the side has uncovered.
class SunShadows {
 public:
  /// Brings a layer up to date for each box, and returns their numbers. `casters` is scratch.
  /// Leaves another framebuffer bound.
  std::vector<int> update(gl::Device& device, const Scene& scene, std::span<const ShadowBox> boxes, DrawList& casters);

  GLuint texture() { return depths_.name(); }
  /// Of each layer. A smaller map lies in its corner.
  [[nodiscard]] glm::ivec2 size() const { return size_; }

  /// The most cascades that shaders have had to allow for. It never falls, so that they are not compiled again.
  size_t cascadeSlots = 1;

 private:
  struct Layer {
    ShadowBox box;
    uint64_t changesSeen = 0;
    bool isTaken = false;
  };
  /// Texels from `min` up to `max`.
  struct Region {
    glm::ivec2 min{0};
    glm::ivec2 max{0};
  };

  void reserve(std::span<const ShadowBox> boxes);
  /// Of the layers that are not taken; -1 if there is none.
  [[nodiscard]] int findLayer(const std::function<bool(const ShadowBox&)>& fits) const;
  /// Fills a free layer with a box that none has, and returns it with what is left to draw.
  std::pair<int, std::array<Region, 2>> startLayer(const ShadowBox& box);
  void attach(GLenum target, gl::Framebuffer& framebuffer, int layer);
  static Region changedRegion(const Scene& scene, const Layer& layer);
  void redraw(gl::Device& device, const Scene& scene, int layer, const Region& region, DrawList& casters);

  std::vector<Layer> layers_;
  glm::ivec2 size_{0};
  GLenum format_ = GL_NONE;
  gl::Texture depths_;
  gl::Framebuffer framebuffer_;
  gl::Framebuffer source_;
};

}  // namespace gp
