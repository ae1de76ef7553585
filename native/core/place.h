#pragma once

#include "core/math.h"

// A float resolves a millimetre at 10 km. So places in the world are doubles, and all that is drawn or traced is taken
// relative to an origin near it. Bounds stay floats in the world, and whatever tests them allows for their rounding.

namespace gp {

using glm::dmat3;
using glm::dvec3;

inline dmat3 axesOf(const Affine& matrix) { return {matrix.column(0), matrix.column(1), matrix.column(2)}; }

inline Affine withTranslation(Affine matrix, vec3 translation) {
  for (int i = 0; i < 3; i++) matrix.rows[i].w = translation[i];
  return matrix;
}

/// What rounding a position to floats leaves out.
inline vec3 residueOf(dvec3 position) {
  const auto residue = [](double exact) {
    // GCC 12 drops a conversion to float and back when it does two at once.
    const volatile auto rounded = static_cast<float>(exact);
    return exact - rounded;
  };
  return {residue(position.x), residue(position.y), residue(position.z)};
}

/// A matrix into the world, whose translation is as good as a double.
struct WorldMatrix {
  Affine rounded;
  vec3 residue{0};

  static WorldMatrix at(const Affine& axes, dvec3 position) {
    return {withTranslation(axes, position), residueOf(position)};
  }
  [[nodiscard]] dvec3 position() const { return dvec3(rounded.translation()) + dvec3(residue); }
  [[nodiscard]] Affine from(dvec3 origin) const { return withTranslation(rounded, position() - origin); }
  WorldMatrix operator*(const Affine& local) const {
    return at(rounded * local, position() + axesOf(rounded) * dvec3(local.translation()));
  }
};

/// How far bounds near a place may be out.
inline float roundingNear(dvec3 place) { return 1e-6F * maxOf(glm::abs(vec3(place))); }

/// Bounds in the world, as seen from an origin.
inline Box relativeTo(dvec3 origin, const Box& bounds) {
  const float margin = roundingNear(origin);
  return {vec3(dvec3(bounds.min) - origin) - margin, vec3(dvec3(bounds.max) - origin) + margin};
}

/// A frustum around an origin, for testing bounds in the world.
inline Frustum inWorld(dvec3 origin, Frustum frustum) {
  for (vec4& plane : frustum.planes) {
    const dvec3 normal(plane);
    plane.w = static_cast<float>(plane.w - glm::dot(normal, origin) + glm::length(normal) * roundingNear(origin));
  }
  return frustum;
}

}  // namespace gp
