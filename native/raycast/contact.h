#pragma once

#include "raycast/ray_scene.h"

namespace gp {

struct Contact {
  uint32_t item;
  /// The point of the surface that is nearest to the sphere's centre.
  glm::dvec3 position;
  /// From there towards the centre, of unit length.
  glm::dvec3 normal;
  double depth;
};

/// Where a sphere reaches furthest through a triangle.
std::optional<Contact> deepestContact(const RayScene& scene, glm::dvec3 center, double radius);

}  // namespace gp
