#pragma once

#include "scene/node_graph.h"

namespace gp {

/// What a light shines towards, as it lies in the light's settings. See src/script/api/lights/light-target.ts.
struct LightTarget {
  /// Of unit length, and downwards if the two are at one place. With no node, the target is the origin.
  [[nodiscard]] vec3 directionFrom(const NodeGraph& nodes, dvec3 light) const {
    const Handle node = Handle::from(handle);
    const dvec3 ahead = (nodes.alive(node) ? nodes.world(node).position() : dvec3(0)) - light;
    return std::isnormal(glm::length(ahead)) ? vec3(glm::normalize(ahead)) : vec3(0, -1, 0);
  }

  double handle;
};

}  // namespace gp
