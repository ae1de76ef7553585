#include "webgl/gl_thread.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <exception>
#include <mutex>
#include <stdexcept>
#include <thread>

#include "platform/system/shared_library.h"

namespace gp::webgl::glThread {
namespace {

constexpr size_t kMostJobs = 256;
constexpr size_t kMostBytes = size_t{32} << 20U;

/// Answers to questions come in runs, and sooner than a sleeping thread wakes.
template <class Condition>
void spinUntil(Condition isMet) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(15);
  while (!isMet() && std::chrono::steady_clock::now() < end) {
    // To yield here would cost a whole time slice on a busy machine.
  }
}

class Queue {
 public:
  Queue() {
    keepAddonLoaded();
    std::thread([this] { work(); }).detach();
  }

  /// Returns the job's number. Once stopped, it still keeps jobs, so that no other thread destroys what they hold.
  uint64_t push(std::function<void()> job, size_t bytes) {
    std::unique_lock lock(mutex_);
    progress_.wait(lock, [&] { return isStopped_ || (jobs_.size() < kMostJobs && bytes_ < kMostBytes); });
    jobs_.push_back({std::move(job), bytes});
    bytes_ += bytes;
    const uint64_t number = ++pushed_;
    lock.unlock();
    arrival_.notify_one();
    return number;
  }

  /// Whether the job has run.
  bool await(uint64_t number) {
    spinUntil([&] { return done_ >= number; });
    std::unique_lock lock(mutex_);
    progress_.wait(lock, [&] { return done_ >= number || (isStopped_ && !isBusy_); });
    return done_ >= number;
  }

  void stop() {
    std::unique_lock lock(mutex_);
    isStopped_ = true;
    progress_.notify_all();
    progress_.wait(lock, [&] { return !isBusy_; });
  }

 private:
  struct Job {
    std::function<void()> run;
    size_t bytes;
  };

  [[noreturn]] void work() {
    for (;;) {
      spinUntil([&] { return pushed_ > done_; });
      std::unique_lock lock(mutex_);
      arrival_.wait(lock, [&] { return !jobs_.empty() && !isStopped_; });
      Job job = std::move(jobs_.front());
      jobs_.pop_front();
      isBusy_ = true;
      lock.unlock();
      job.run();
      job.run = nullptr;
      lock.lock();
      isBusy_ = false;
      bytes_ -= job.bytes;
      ++done_;
      lock.unlock();
      progress_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable arrival_;
  std::condition_variable progress_;
  std::deque<Job> jobs_;
  size_t bytes_ = 0;
  std::atomic<uint64_t> pushed_ = 0;
  std::atomic<uint64_t> done_ = 0;
  bool isBusy_ = false;
  bool isStopped_ = false;
};

Queue& queue() {
  // Never destroyed, since its thread lives as long as the process.
  static Queue& only = *new Queue;  // NOLINT(cppcoreguidelines-owning-memory)
  return only;
}

}  // namespace

void post(std::function<void()> job, size_t bytes) { queue().push(std::move(job), bytes); }

void call(const std::function<void()>& job) {
  std::exception_ptr failure;
  const auto guarded = [&] {
    try {
      job();
    } catch (...) {
      failure = std::current_exception();
    }
  };
  const uint64_t number = queue().push(guarded, 0);
  if (!queue().await(number)) throw std::runtime_error("the process is ending");
  if (failure) std::rethrow_exception(failure);
}

void stop() { queue().stop(); }

}  // namespace gp::webgl::glThread
