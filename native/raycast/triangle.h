#pragma once

#include <algorithm>

#include "core/place.h"

namespace gp {

inline dvec3 nearestOnSegment(dvec3 point, dvec3 from, dvec3 to) {
  const dvec3 edge = to - from;
  const double squared = glm::dot(edge, edge);
  return squared > 0 ? from + edge * std::clamp(glm::dot(point - from, edge) / squared, 0.0, 1.0) : from;
}

/// The foot of the perpendicular if that is inside, and otherwise the nearest point of an edge.
inline dvec3 nearestOnTriangle(dvec3 point, const std::array<dvec3, 3>& corners, dvec3 normal) {
  bool inside = true;
  dvec3 nearest = corners[0];
  for (size_t i = 0; i < 3; i++) {
    const dvec3 from = corners[i];
    const dvec3 to = corners[(i + 1) % 3];
    if (glm::dot(glm::cross(to - from, point - from), normal) > 0) continue;
    inside = false;
    const dvec3 candidate = nearestOnSegment(point, from, to);
    if (glm::distance(point, candidate) < glm::distance(point, nearest)) nearest = candidate;
  }
  return inside ? point - normal * glm::dot(point - corners[0], normal) : nearest;
}

}  // namespace gp
