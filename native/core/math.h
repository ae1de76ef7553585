#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/ext/quaternion_float.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

namespace gp {

using glm::mat4;
using glm::quat;
using glm::vec2;
using glm::vec3;
using glm::vec4;

constexpr float kPi = 3.14159265358979F;
constexpr float kInfinity = std::numeric_limits<float>::infinity();

inline float maxOf(vec3 v) { return glm::max(v.x, glm::max(v.y, v.z)); }

/// Four floats in one register, for the few sums that run for every object. GCC and Clang both know this form.
using Lanes = float __attribute__((vector_size(16)));
inline Lanes lanes(const vec4& v) { return std::bit_cast<Lanes>(v); }
inline vec4 fromLanes(Lanes v) { return std::bit_cast<vec4>(v); }

/// The top three rows of a 4×4 matrix, which is also how shaders receive it.
struct Affine {
  std::array<vec4, 3> rows{vec4(1, 0, 0, 0), vec4(0, 1, 0, 0), vec4(0, 0, 1, 0)};

  static Affine compose(vec3 t, quat q, vec3 s) {
    const float xx = 2 * q.x * q.x, yy = 2 * q.y * q.y, zz = 2 * q.z * q.z;
    const float xy = 2 * q.x * q.y, xz = 2 * q.x * q.z, yz = 2 * q.y * q.z;
    const float wx = 2 * q.w * q.x, wy = 2 * q.w * q.y, wz = 2 * q.w * q.z;
    const vec4 scale(s, 1);
    return {{vec4(1 - yy - zz, xy - wz, xz + wy, t.x) * scale, vec4(xy + wz, 1 - xx - zz, yz - wx, t.y) * scale,
             vec4(xz - wy, yz + wx, 1 - xx - yy, t.z) * scale}};
  }
  static Affine from(const mat4& m) {
    const mat4 t = glm::transpose(m);
    return {{t[0], t[1], t[2]}};
  }

  [[nodiscard]] mat4 toMat4() const { return glm::transpose(mat4(rows[0], rows[1], rows[2], vec4(0, 0, 0, 1))); }
  [[nodiscard]] vec3 column(int i) const { return {rows[0][i], rows[1][i], rows[2][i]}; }
  [[nodiscard]] vec3 translation() const { return column(3); }
  [[nodiscard]] vec3 direction(vec3 v) const {
    return {glm::dot(vec3(rows[0]), v), glm::dot(vec3(rows[1]), v), glm::dot(vec3(rows[2]), v)};
  }
  [[nodiscard]] vec3 point(vec3 p) const { return direction(p) + translation(); }
  [[nodiscard]] float determinant() const { return glm::dot(vec3(rows[0]), glm::cross(vec3(rows[1]), vec3(rows[2]))); }
  /// A bound on how much it lengthens any direction (Gershgorin), which is exact unless it shears.
  [[nodiscard]] float stretch() const {
    const vec3 x(rows[0]), y(rows[1]), z(rows[2]);
    const auto turned = [](vec3 row) { return row * vec3(row.y, row.z, row.x); };
    return std::sqrt(maxOf(x * x + y * y + z * z) + 2 * maxOf(glm::abs(turned(x) + turned(y) + turned(z))));
  }
  [[nodiscard]] Affine scaled(vec3 s) const {
    const Lanes scale{s.x, s.y, s.z, 1};
    return {{fromLanes(lanes(rows[0]) * scale), fromLanes(lanes(rows[1]) * scale), fromLanes(lanes(rows[2]) * scale)}};
  }
  Affine operator*(const Affine& b) const {
    const auto row = [&b](const vec4& a) {
      return fromLanes(a.x * lanes(b.rows[0]) + a.y * lanes(b.rows[1]) + a.z * lanes(b.rows[2]) +
                       a.w * Lanes{0, 0, 0, 1});
    };
    return {{row(rows[0]), row(rows[1]), row(rows[2])}};
  }
  bool operator==(const Affine&) const = default;
};

/// An axis-aligned box; empty by default.
struct Box {
  vec3 min{kInfinity};
  vec3 max{-kInfinity};

  [[nodiscard]] bool empty() const { return !(min.x <= max.x && min.y <= max.y && min.z <= max.z); }
  [[nodiscard]] vec3 center() const { return (min + max) * 0.5F; }
  [[nodiscard]] vec3 extent() const { return (max - min) * 0.5F; }
  [[nodiscard]] vec3 corner(int i) const {
    return {(i & 1) != 0 ? max.x : min.x, (i & 2) != 0 ? max.y : min.y, (i & 4) != 0 ? max.z : min.z};
  }
  void add(vec3 p) { add(Box{p, p}); }
  void add(const Box& other) {
    min = glm::min(min, other.min);
    max = glm::max(max, other.max);
  }
  [[nodiscard]] Box transformed(const Affine& m) const {
    if (empty()) return {};
    const vec3 c = center();
    const vec3 e = extent();
    const auto column = [&m](int i) { return Lanes{m.rows[0][i], m.rows[1][i], m.rows[2][i], 0}; };
    const auto size = [](Lanes v) { return v > -v ? v : -v; };
    const Lanes middle = column(0) * c.x + column(1) * c.y + column(2) * c.z + column(3);
    const Lanes reach = size(column(0)) * e.x + size(column(1)) * e.y + size(column(2)) * e.z;
    return {fromLanes(middle - reach), fromLanes(middle + reach)};
  }
  bool operator==(const Box&) const = default;
};

/// Six planes that face inwards.
struct Frustum {
  static constexpr unsigned kAllPlanes = 0x3F;
  static constexpr unsigned kNearPlane = 1U << 4U;
  std::array<vec4, 6> planes{};

  /// Gribb and Hartmann, "Fast Extraction of Viewing Frustum Planes".
  static Frustum from(const mat4& viewProjection) {
    const mat4 t = glm::transpose(viewProjection);
    return {{t[3] + t[0], t[3] - t[0], t[3] + t[1], t[3] - t[1], t[3] + t[2], t[3] - t[2]}};
  }

  /// False if the box is outside one of `activePlanes`, or is NaN. Clears the planes that it lies wholly inside.
  bool touches(vec3 center, vec3 extent, unsigned& activePlanes) const {
    for (unsigned i = 0; i < planes.size(); i++) {
      if ((activePlanes & (1U << i)) == 0) continue;
      const float distance = glm::dot(vec3(planes[i]), center) + planes[i].w;
      const float reach = glm::dot(glm::abs(vec3(planes[i])), extent);
      if (!(distance + reach >= 0)) return false;
      if (distance >= reach) activePlanes &= ~(1U << i);
    }
    return true;
  }
};

}  // namespace gp
