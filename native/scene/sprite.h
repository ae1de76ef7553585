#pragma once

#include "scene/scene.h"

namespace gp {

/// What a sprite keeps in the place of an Instance (mesh/sprite.vert.glsl).
struct SpriteInstance {
  vec3 position;
  /// Which of its batch's textures it shows, or -1. The draw list fills it in.
  float texture;
  /// Its bottom and left edges, in the plane of the picture.
  vec2 across;
  vec2 up;
  /// The part of the texture that it shows, from the bottom left.
  vec2 frameStart;
  vec2 frameSize;
  vec4 color;
  vec2 center;
  /// 1 where it hides what lies behind, and 0 where it blends in any other way.
  float covers;
  std::array<float, 5> unused;
};

/// A rectangle that faces the camera.
class Sprite : public Component {
 public:
  ~Sprite() override { leaveScene(); }

  /// `sheet` is its texture's columns and rows, and `size` multiplies the node's scale.
  void set(Library& library, const std::shared_ptr<Material>& material, vec2 sheet, vec2 size);
  void place(const Placement& placement) override;
  /// It has no shape until something looks at it, so this gives it as seen along -z, for measuring.
  void listItems(std::vector<const Item*>& all) const override;

 private:
  /// How a sprite uses its SurfaceRow: see src/script/api/models/billboard.ts.
  struct Row {
    Double3 color;
    double opacity;
    double angle;
    double frame;
    double centerX;
    double centerY;
    double unused;
  };

  void leaveScene();

  Item item_;
  mutable std::unique_ptr<Item> listed_;
  std::shared_ptr<Primitive> primitive_;
  Scene* scene_ = nullptr;
  vec2 sheet_{1};
  vec2 size_{1};
  /// The cosine and sine of its angle.
  vec2 turn_{1, 0};
};

}  // namespace gp
