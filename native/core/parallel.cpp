#include "core/parallel.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "core/stats.h"
#include "platform/system/shared_library.h"

namespace gp {
namespace {

struct Job {
  size_t count;
  size_t grain;
  const std::function<void(size_t, size_t)>& work;
  std::atomic<size_t> next{0};
  std::atomic_flag failed;
  std::exception_ptr error;
  double helpersCpuMs = 0;

  void drain() {
    try {
      for (size_t begin = next.fetch_add(grain); begin < count; begin = next.fetch_add(grain)) {
        work(begin, std::min(count, begin + grain));
      }
    } catch (...) {
      next = count;
      if (!failed.test_and_set()) error = std::current_exception();
    }
  }
};

/// Never destroyed: Windows ends a process's threads before its statics, and to wait for them then would hang.
class Pool {
 public:
  Pool() {
    keepAddonLoaded();
    for (unsigned i = 1; i < std::thread::hardware_concurrency(); i++) std::thread([this] { serve(); }).detach();
  }

  void run(Job& job) {
    std::unique_lock lock(mutex_);
    const bool shared = job_ == nullptr && working_ == 0;
    if (shared) {
      job_ = &job;
      wake_.notify_all();
    }
    lock.unlock();
    job.drain();
    if (!shared) return;
    lock.lock();
    idle_.wait(lock, [this] { return working_ == 0; });
    job_ = nullptr;
  }

 private:
  [[noreturn]] void serve() {
    std::unique_lock lock(mutex_);
    while (true) {
      wake_.wait(lock, [this] { return job_ != nullptr && job_->next < job_->count; });
      Job& job = *job_;
      working_++;
      lock.unlock();
      const double start = threadCpuMs();
      job.drain();
      lock.lock();
      job.helpersCpuMs += threadCpuMs() - start;
      working_--;
      idle_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable idle_;
  Job* job_ = nullptr;
  int working_ = 0;
};

}  // namespace

void parallelFor(size_t count, size_t grain, const std::function<void(size_t, size_t)>& work) {
  if (count <= grain) {
    if (count > 0) work(0, count);
    return;
  }
  static Pool& pool = *new Pool;
  Job job{count, grain, work};
  pool.run(job);
  helpersCpuMs += job.helpersCpuMs;
  if (job.error) std::rethrow_exception(job.error);
}

}  // namespace gp
