#pragma once

#include "core/place.h"

namespace gp {

class LevelMaker;

/// How a view uses levels of detail. By default it does not.
struct Detail {
  LevelMaker* maker = nullptr;
  /// Multiplies the error that is allowed.
  float bias = 0;
};

/// A camera as the passes need it. All of it, and every position in a shader, is relative to `origin`.
struct View {
  /// The origin is near the camera, and moves in steps.
  static View at(glm::dmat4 camera, const mat4& projection) {
    constexpr double kStep = 8;
    const dvec3 origin = glm::round(dvec3(camera[3]) / kStep) * kStep;
    camera[3] -= glm::dvec4(origin, 0);
    return {mat4(camera), projection, origin};
  }

  View(const mat4& cameraWorld, const mat4& cameraProjection, dvec3 nearOrigin = dvec3(0))
      : origin(nearOrigin),
        world(cameraWorld),
        projection(cameraProjection),
        view(glm::inverse(cameraWorld)),
        viewProjection(cameraProjection * view),
        frustum(Frustum::from(viewProjection)),
        clipToWorld(glm::inverse(viewProjection)),
        start(forward(), -glm::dot(forward(), vec3(cameraWorld[3]))) {}

  /// Makes a plane its near plane (Lengyel, "Oblique View Frustum Depth Projection and Clipping").
  void startAt(vec4 plane) {
    const vec4 local = plane * world;
    const vec4 corner = glm::inverse(projection) * vec4(glm::sign(vec2(local)), 1, 1);
    for (int i = 0; i < 4; i++) projection[i][2] = 2 * local[i] / glm::dot(local, corner) - projection[i][3];
    viewProjection = projection * view;
    frustum = Frustum::from(viewProjection);
    start = plane;
    constexpr float kLevel = 0.7F;
    upended = std::abs(plane.y) > kLevel;
  }

  /// The directions in which sprites extend rightwards and upwards.
  [[nodiscard]] std::array<vec3, 2> spriteAxes() const {
    const float sign = upended ? -1 : 1;
    return {sign * glm::normalize(vec3(world[0])), sign * glm::normalize(vec3(world[1]))};
  }

  /// The same camera with another range of depth.
  [[nodiscard]] View between(float near, float far) const {
    mat4 ranged = projection;
    ranged[0][2] = ranged[1][2] = 0;
    ranged[2][2] = (orthographic() ? 2 : far + near) / (near - far);
    ranged[3][2] = (orthographic() ? far + near : 2 * far * near) / (near - far);
    View other(world, ranged, origin);
    other.detail = detail;
    return other;
  }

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
    Box all;
    for (int i = 0; i < 8; i++) {
      const vec4 corner = clipToWorld * vec4(Box{vec3(-1), vec3(1)}.corner(i), 1);
      if (!(corner.w > 0)) return {vec3(-kInfinity), vec3(kInfinity)};
      all.add(transform.point(vec3(corner) / corner.w));
    }
    return all;
  }

  dvec3 origin;
  mat4 world;
  mat4 projection;
  mat4 view;
  mat4 viewProjection;
  Frustum frustum;
  /// As it was before any `startAt`.
  mat4 clipToWorld;
  /// The plane from which it sees.
  vec4 start;
  /// Whether a mirror in a floor or a ceiling has turned it upside down.
  bool upended = false;
  /// It sees the objects and lights that are in any of these.
  uint32_t layers = 1;
  Detail detail;
};

}  // namespace gp
