#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "core/handles.h"

namespace gp::probes {

/// Work that goes on while frames are drawn.
class Job : public Resource {
 public:
  /// From 0 to 1, and 1 only once it is done. Rethrows what made it fail.
  [[nodiscard]] virtual double progress() const = 0;
};

/// The threads of a job, one a core, which leave the shared pool to the frames. Destroying it stops them and waits, so
/// it must be its job's last member.
class Crew {
 public:
  void start(std::function<void(const std::stop_token&)> work);
  /// For `work` to call once: it is what `progress` counts.
  void share(size_t count, const std::stop_token& stop, const std::function<void(size_t)>& task);
  [[nodiscard]] double progress() const;

 private:
  /// Keeps what `work` throws for `progress`.
  void guarded(const std::function<void()>& work);

  std::atomic<size_t> total_{0};
  std::atomic<size_t> finished_{0};
  std::atomic<bool> done_{false};
  std::once_flag failed_;
  std::exception_ptr error_;
  std::jthread thread_;
};

}  // namespace gp::probes
