#pragma once

#include <cstddef>
#include <functional>

// One thread makes all of the process's calls to ANGLE, in the order in which they were asked for. So scripts run while
// the driver works, ANGLE needs no locks, and its context never displaces the engine's.
namespace gp::webgl::glThread {

/// Runs `job` later. It must not throw. Waits first if the thread is far behind; `bytes` is what the job holds.
void post(std::function<void()> job, size_t bytes = 0);

/// Runs `job` and waits for it. Throws what it throws.
void call(const std::function<void()>& job);

/// Lets the current job end and starts no other, so that the process can exit without a driver at work.
void stop();

}  // namespace gp::webgl::glThread
