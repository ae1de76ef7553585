#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <mutex>

namespace gp::audio {

/// Discards standard error while it lives. ALSA, JACK and mpg123 write there what we report in our own words.
class QuietStderr {
 public:
  QuietStderr() {
    const int sink = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (sink < 0) return;
    if (saved_ >= 0) dup2(sink, STDERR_FILENO);
    close(sink);
  }
  QuietStderr(const QuietStderr&) = delete;
  QuietStderr& operator=(const QuietStderr&) = delete;
  ~QuietStderr() {
    if (saved_ < 0) return;
    dup2(saved_, STDERR_FILENO);
    close(saved_);
  }

 private:
  static inline std::recursive_mutex mutex_;
  std::scoped_lock<std::recursive_mutex> lock_{mutex_};
  int saved_ = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
};

}  // namespace gp::audio
