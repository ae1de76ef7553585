#pragma once

#include <mutex>

namespace gp {

/// Discards standard error while it lives. ALSA, JACK and mpg123 write there what we report in our own words.
class QuietStderr {
 public:
  QuietStderr();
  QuietStderr(const QuietStderr&) = delete;
  QuietStderr& operator=(const QuietStderr&) = delete;
  ~QuietStderr();

 private:
  static inline std::recursive_mutex mutex_;
  std::scoped_lock<std::recursive_mutex> lock_{mutex_};
  int saved_;
};

}  // namespace gp
