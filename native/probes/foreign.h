#pragma once

#include <span>

#include "probes/probe.h"

namespace gp::probes {

/// The parts of one of Three.V8's probe files, as docs/probes.md describes them.
struct ForeignProbes {
  /// Nine coefficients for each probe, after its place where it has a tree.
  std::span<const vec4> rows;
  /// Empty for a plain grid.
  std::span<const uint32_t> tree;
  /// Two half floats a texel.
  std::span<const uint32_t> visibility;
  int mapSide;
  int mapsAcross;
};

/// Throws if the parts do not fit each other or the lattice.
ProbeData convert(const Lattice& lattice, const ForeignProbes& foreign);

}  // namespace gp::probes
