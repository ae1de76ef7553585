#include "probes/job.h"

namespace gp::probes {

void Crew::start(std::function<void(const std::stop_token&)> work) {
  thread_ = std::jthread([this, work = std::move(work)](const std::stop_token& stop) {
    guarded([&] { work(stop); });
    done_ = true;
  });
}

void Crew::guarded(const std::function<void()>& work) {
  try {
    work();
  } catch (...) {
    std::call_once(failed_, [this] { error_ = std::current_exception(); });
  }
}

void Crew::share(size_t count, const std::stop_token& stop, const std::function<void(size_t)>& task) {
  total_ = count;
  std::atomic<size_t> next{0};
  const auto work = [&] {
    for (size_t i = next++; i < count && !stop.stop_requested(); i = next++) {
      task(i);
      finished_++;
    }
  };
  std::vector<std::jthread> others;
  for (unsigned i = 1; i < std::thread::hardware_concurrency(); i++) others.emplace_back([&] { guarded(work); });
  work();
}

double Crew::progress() const {
  if (!done_) {
    const auto finished = static_cast<double>(finished_);
    return finished / static_cast<double>(total_ + 1);
  }
  if (error_) std::rethrow_exception(error_);
  return 1;
}

}  // namespace gp::probes
