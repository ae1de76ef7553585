#pragma once

#include "probes/measure.h"
#include "probes/probe_grid.h"

namespace gp::probes {

/// Probes that are dark, and have not looked around yet.
ProbeData blankProbes(const Lattice& lattice, const Arrangement& arrangement);

/// Changes the probes of a grid a few at a time, at once, on all cores. It is good until the grid gets other probes.
class Stepper : public Resource {
 public:
  struct Step {
    size_t first = 0;
    size_t count = 0;
    /// Whether probes that know their surroundings look again.
    bool surveys = false;
    /// The share of the new light in the blend. With 0 no light is traced.
    float rate = 0;
    Exposure exposure{};
  };

  Stepper(std::shared_ptr<ProbeGrid> grid, const ProbeData& data, bool areSurveyed);

  void step(const Snapshot& scene, const Step& step);
  [[nodiscard]] size_t byteSize() const override { return probes_.size() * sizeof(Probe); }

 private:
  struct Probe {
    ivec3 point;
    /// Finer than a record, in which small steps would be lost.
    Harmonics light;
    uint32_t rounds;
    bool isSurveyed;
  };

  std::shared_ptr<ProbeGrid> grid_;
  std::vector<Probe> probes_;
};

/// Probes at all the points of the lattice, with the light that `data` has there. They have not looked around.
ProbeData withoutLevels(const ProbeData& data);

/// For each point of a lattice, 1 if a surface takes light from it.
std::vector<uint8_t> referencedPoints(const Lattice& lattice, const RayScene& rays, float normalBias);

}  // namespace gp::probes
