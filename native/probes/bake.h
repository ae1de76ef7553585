#pragma once

#include "probes/job.h"
#include "probes/measure.h"

namespace gp::probes {

/// Bakes all the probes of a lattice.
class Bake : public Job {
 public:
  Bake(World& world, const Scene& scene, const Lattice& lattice, Quality quality);

  [[nodiscard]] double progress() const override { return crew_.progress(); }
  /// Only once it is done.
  ProbeData take();

 private:
  void run(const std::stop_token& stop);

  Snapshot snapshot_;
  Quality quality_;
  ProbeData data_;
  Crew crew_;
};

}  // namespace gp::probes
