#pragma once

#include "core/math.h"

namespace gp {

/// A camera as the passes need it.
struct View {
  View(const mat4& cameraWorld, const mat4& cameraProjection)
      : world(cameraWorld),
        projection(cameraProjection),
        view(glm::inverse(cameraWorld)),
        viewProjection(cameraProjection * view),
        frustum(Frustum::from(viewProjection)) {}

  [[nodiscard]] bool orthographic() const { return projection[2][3] == 0; }
  /// Its position, or with w = 0 the direction towards an orthographic camera.
  [[nodiscard]] vec4 eye() const { return orthographic() ? world[2] : world[3]; }
  [[nodiscard]] vec3 forward() const { return -vec3(world[2]); }

  /// From (x, y, 1) in clip space to the direction in which that pixel looks.
  [[nodiscard]] glm::mat3 clipToDirection() const {
    const glm::mat3 toWorld(world);
    if (orthographic()) return toWorld * glm::mat3(vec3(0), vec3(0), vec3(0, 0, -1));
    const vec2 scale(1 / projection[0][0], 1 / projection[1][1]);
    return toWorld * glm::mat3(vec3(scale.x, 0, 0), vec3(0, scale.y, 0), vec3(vec2(projection[2]) * scale, -1));
  }

  /// The bounds of its frustum, after `transform`.
  [[nodiscard]] Box bounds(const Affine& transform) const {
    const mat4 toWorld = world * glm::inverse(projection);
    Box all;
    for (int i = 0; i < 8; i++) {
      const vec4 corner = toWorld * vec4(Box{vec3(-1), vec3(1)}.corner(i), 1);
      if (!(corner.w > 0)) return {vec3(-kInfinity), vec3(kInfinity)};
      all.add(transform.point(vec3(corner) / corner.w));
    }
    return all;
  }

  mat4 world;
  mat4 projection;
  mat4 view;
  mat4 viewProjection;
  Frustum frustum;
};

}  // namespace gp
