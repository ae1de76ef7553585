#pragma once

#include <stop_token>

#include "probes/probe.h"
#include "probes/tracer.h"

namespace gp::probes {

/// Splits the bricks that geometry passes through or near. Once `stop` is requested the result means nothing.
Arrangement arrangeNearGeometry(const Lattice& lattice, const RayScene& rays, const std::stop_token& stop);

struct Site {
  Offset offset;
  vec3 position;
  /// It is inside something, with no way out within its cell.
  bool buried;
};

/// Where the probe of a point stands: moved out of solids and away from surfaces, by less than half a cell.
Site findSite(const Lattice& lattice, ivec3 point, const Tracer& tracer);

}  // namespace gp::probes
