#pragma once

#include "platform/system/timing.h"

namespace gp {

/// What a frame cost. TypeScript reads it as doubles in this order.
struct FrameStats {
  double drawCalls = 0;
  double triangles = 0;
  double uploadedBytes = 0;
  /// The engine's own work, apart from the driver's.
  double engineMs = 0;
  double shadowTexels = 0;
  double occluded = 0;
};

/// What other threads have spent on this one's calls of `parallelFor`.
inline thread_local double helpersCpuMs = 0;

/// Adds the CPU time of its own lifetime to a count of milliseconds.
class Stopwatch {
 public:
  explicit Stopwatch(double& total) : total_(total) { total_ -= threadCpuMs() + helpersCpuMs; }
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { total_ += threadCpuMs() + helpersCpuMs; }

 private:
  double& total_;
};

}  // namespace gp
