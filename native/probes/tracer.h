#pragma once

#include "probes/snapshot.h"

namespace gp::probes {

struct Quality {
  uint32_t samples = 0;
  int bounces = 0;
};

/// Follows light through a snapshot. Its answers depend on its arguments alone.
class Tracer {
 public:
  struct Stop {
    RayHit hit;
    Matte surface;
    /// Whether it is a side that is never drawn, which is taken for the inside of something.
    bool inside;
  };

  /// One that `ignoresInsides` sees out of a solid, as a camera does.
  Tracer(const Snapshot& scene, bool ignoresInsides) : scene_(scene), ignoresInsides_(ignoresInsides) {}

  /// The nearest surface whose opacity is above `threshold`.
  [[nodiscard]] std::optional<Stop> firstStop(Ray ray, float threshold = 0.5F) const;
  /// The radiance that comes back along a ray, by the path numbered `sample`.
  [[nodiscard]] vec3 radiance(Ray ray, uint32_t sample, int bounces) const;

 private:
  [[nodiscard]] vec3 directLight(vec3 position, vec3 normal) const;
  [[nodiscard]] float transmittance(Ray ray) const;

  const Snapshot& scene_;
  bool ignoresInsides_;
};

/// From 0 to 1. PCG, from Jarzynski and Olano, "Hash Functions for GPU Rendering".
float nextRandom(uint32_t& state);

/// One of `count` directions that are spread evenly over the sphere, on a Fibonacci spiral.
vec3 spiralDirection(uint32_t index, uint32_t count);

}  // namespace gp::probes
