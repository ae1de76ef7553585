#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "probes/placement.h"

namespace gp::probes {

/// Bakes probes on threads of its own, one a core, which leaves the shared pool to the frames.
/// Destroying it stops them and waits.
class Bake : public Resource {
 public:
  struct Quality {
    uint32_t samples;
    int bounces;
  };

  Bake(World& world, const Scene& scene, const Lattice& lattice, Quality quality);

  /// From 0 to 1, and 1 only once it is done. Rethrows what made it fail.
  [[nodiscard]] double progress() const;
  /// Only once it is done.
  ProbeData take();

 private:
  void run(const std::stop_token& stop);
  void bakeProbe(size_t index, ivec3 point, const std::stop_token& stop);
  /// Keeps what `work` throws for `progress`.
  void guarded(const std::function<void()>& work);

  Snapshot snapshot_;
  Quality quality_;
  ProbeData data_;
  std::vector<vec3> directions_;
  std::atomic<size_t> total_{0};
  std::atomic<size_t> baked_{0};
  std::atomic<bool> done_{false};
  std::once_flag failed_;
  std::exception_ptr error_;
  /// Last, so that it ends before what it uses.
  std::jthread thread_;
};

}  // namespace gp::probes
