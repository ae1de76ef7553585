#pragma once

#include <cstddef>
#include <functional>

namespace gp {

/// Calls `work(begin, end)` over [0, count) in pieces of `grain`, on all cores, and rethrows the first exception.
/// While the cores are taken by another call, the caller does all of its own work, so calls may nest or overlap.
void parallelFor(size_t count, size_t grain, const std::function<void(size_t begin, size_t end)>& work);

}  // namespace gp
