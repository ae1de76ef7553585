#pragma once

#include <optional>

#include "gl/canvas.h"
#include "render/draw_list.h"
#include "render/view.h"
#include "scene/reflector.h"

namespace gp {

/// A reflector in one picture: the items that show it, and what it sees.
class Mirror {
 public:
  /// The camera behind the mirror, which sees only what lies before it. Nothing if the mirror has no area.
  std::optional<View> aim(const Reflector& reflector, const View& camera);
  /// Once the picture is drawn.
  void finish() { texture_ = picture.snapshot(); }
  void bind(const gl::Program& program) const;

  DrawList items;
  /// Holds light above 1, as tone mapping comes later.
  gl::Canvas picture{0, GL_RGBA16F};

 private:
  Affine worldToSquare_;
  vec3 normal_{0};
  mat4 viewProjection_{1};
  GLuint texture_ = 0;
};

}  // namespace gp
