#pragma once

#include "probes/placement.h"

namespace gp::probes {

NearnessMap measureNearness(const Snapshot& scene, const Site& site);

struct Exposure {
  Quality quality;
  /// Each round follows other paths, so that blending rounds lessens the error.
  uint32_t round = 0;
  /// How much of its way a probe sees. Beyond it lies the background.
  double near = 0;
  double far = kInfinity;
};

Harmonics measureLight(const Snapshot& scene, const Site& site, const Exposure& exposure, const std::stop_token& stop);

}  // namespace gp::probes
