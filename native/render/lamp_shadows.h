#pragma once

#include "render/draw_list.h"
#include "render/local_light.h"

namespace gp {

/// The shadows of a scene's lamps, in one array of depth maps: a layer for a spot light, and six for a point light.
/// A layer is drawn again only if its lamp, or a caster that it sees, has changed.
class LampShadows {
 public:
  /// A wide cone is treated as a point light, which keeps its texels even.
  static bool needsCube(const Lamp& lamp) { return lamp.cosOuter < 0.45F; }
  static int layersOf(const Lamp& lamp) { return needsCube(lamp) ? 6 : 1; }

  /// Makes room. `side` is the largest that any lamp asks for.
  void reserve(int layers, int side);
  /// Returns `vec4(first layer, tangent, share of a layer's side, 0)`, with a negative tangent for a cube.
  /// `casters` is scratch. Leaves another framebuffer bound.
  vec4 update(gl::Device& device, const Scene& scene, const Lamp& lamp, int firstLayer, DrawList& casters);
  GLuint texture() { return depths_.name(); }

 private:
  struct Layer {
    dvec3 origin{0};
    /// Relative to the origin, which is the lamp.
    mat4 viewProjection{0};
    int side = 0;
    uint64_t changesSeen = 0;
  };

  void updateLayer(gl::Device& device, const Scene& scene, int index, dvec3 origin, const mat4& viewProjection,
                   int side, DrawList& casters);

  std::vector<Layer> layers_;
  int side_ = 0;
  gl::Texture depths_;
  gl::Framebuffer framebuffer_;
};

}  // namespace gp
