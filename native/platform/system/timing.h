#pragma once

namespace gp {

/// What the calling thread has spent on a CPU, and not waiting for one, in milliseconds. Windows counts that in steps
/// of 16 ms, so there it is the time on the clock.
double threadCpuMs();

/// While one exists, the process's timers are good to a millisecond. Those of Windows are otherwise up to 16 ms late,
/// which is a whole frame.
class FineTimers {
 public:
  FineTimers() { request(true); }
  FineTimers(const FineTimers&) = delete;
  FineTimers& operator=(const FineTimers&) = delete;
  ~FineTimers() { request(false); }

 private:
  static void request(bool isNeeded) noexcept;
};

}  // namespace gp
