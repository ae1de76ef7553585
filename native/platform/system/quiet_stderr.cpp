#include "platform/system/quiet_stderr.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>

namespace gp {

#ifdef _WIN32

// Node has a C library of its own, which shares the handle behind descriptor 2, and `dup2` would close that. So the
// stream of msvcrt, which the addon's libraries use, is led to another descriptor.
QuietStderr::QuietStderr() : saved_(stderr->_file) {
  static const int sink = open("NUL", O_WRONLY | O_NOINHERIT);
  if (sink >= 0) stderr->_file = sink;
}

QuietStderr::~QuietStderr() {
  fflush(stderr);
  stderr->_file = saved_;
}

#else

QuietStderr::QuietStderr() : saved_(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0)) {
  const int sink = open("/dev/null", O_WRONLY | O_CLOEXEC);
  if (sink < 0) return;
  if (saved_ >= 0) dup2(sink, STDERR_FILENO);
  close(sink);
}

QuietStderr::~QuietStderr() {
  if (saved_ < 0) return;
  dup2(saved_, STDERR_FILENO);
  close(saved_);
}

#endif

}  // namespace gp
