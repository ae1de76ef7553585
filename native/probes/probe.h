#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "probes/lattice.h"

namespace gp::probes {

/// Spherical harmonics of the first order: a matte white surface shows `mean + normal * slopes`.
struct Harmonics {
  void add(const Harmonics& other, float share) {
    mean += other.mean * share;
    slopes += other.slopes * share;
  }

  vec3 mean{0};
  /// A column for each of red, green and blue.
  glm::mat3 slopes{0};
};

/// How far a probe has moved from its point, in 254ths of a cell.
using Offset = glm::ivec3;
constexpr float kOffsetSteps = 254;

/// A probe's light and place in one texel, as docs/probes.md describes and probes/gather.glsl reads.
using Record = std::array<uint32_t, 4>;
Record pack(const Harmonics& light, Offset offset);
Harmonics lightOf(const Record& record);
Offset offsetOf(const Record& record);
/// Nine bits a channel and an exponent of five, as OpenGL's RGB9_E5.
uint32_t packSharedExponent(vec3 color);

/// An octahedral map of how near surfaces are, in half floats. Its outermost texels lie on the octahedron's seams, so
/// it needs no border. It holds 1 / (|x| + |y| + |z|) of the way to each hit, which for a flat wall is linear across a
/// face of the octahedron: filtering then finds the wall exactly, however obliquely it is seen.
constexpr int kNearnessSide = 16;
using NearnessMap = std::array<uint16_t, size_t{kNearnessSide} * kNearnessSide>;
/// The largest half float. A map that is full of it marks a probe that is buried in something.
constexpr float kBuried = 65504;
/// The point of the octahedron that a texel stands for.
vec3 nearnessDirection(int texel);
uint16_t packNearness(float nearness);
bool isBuried(const NearnessMap& map);

/// All that a bake finds out.
struct ProbeData {
  Lattice lattice;
  std::vector<uint8_t> splits;
  std::vector<Record> records;
  std::vector<NearnessMap> nearness;
};

/// Throws if its parts do not fit each other.
Arrangement arrangementOf(const ProbeData& data);

}  // namespace gp::probes
