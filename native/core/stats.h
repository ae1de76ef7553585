#pragma once

#include <chrono>

namespace gp {

/// What a frame cost. TypeScript reads it as doubles in this order.
struct FrameStats {
  double drawCalls = 0;
  double triangles = 0;
  double uploadedBytes = 0;
  /// The engine's own work, apart from the driver's.
  double engineMs = 0;
  double shadowTexels = 0;
};

/// Adds its own lifetime to a count of milliseconds.
class Stopwatch {
 public:
  explicit Stopwatch(double& total) : total_(total) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { total_ += std::chrono::duration<double, std::milli>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  double& total_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace gp
