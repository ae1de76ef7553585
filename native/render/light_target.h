#pragma once

#include "scene/node_graph.h"

namespace gp {

/// What a light shines towards, as it lies in the light's settings. See src/script/api/lights/light-target.ts.
struct LightTarget {
  /// The origin if there is no node, or it has been disposed.
  [[nodiscard]] vec3 position(const NodeGraph& nodes) const {
    const Handle node = Handle::from(handle);
    return nodes.alive(node) ? nodes.world(node).translation() : vec3(0);
  }

  double handle;
};

}  // namespace gp
