#pragma once

#include <deque>
#include <string>
#include <vector>

#include "webgl/angle.h"
#include "webgl/drawing_buffer.h"

namespace gp::webgl {

/// One of ANGLE's contexts, in its WebGL mode. It is made, used and destroyed on the GL thread.
class Context {
 public:
  /// `version` is WebGL's. Throws if the driver has no such context.
  explicit Context(int version);
  ~Context();  // NOLINT(bugprone-exception-escape)
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  void makeCurrent();
  [[nodiscard]] bool isWebGl2() const { return isWebGl2_; }
  DrawingBuffer& drawingBuffer() { return drawingBuffer_; }

  void raise(Enum error);
  /// Moves GL's errors to those that `takeError` gives, and tells whether there were any.
  bool collectErrors();
  Enum takeError();
  /// The reason for an error, or nothing. Only the first few are kept.
  std::string takeMessage();

  /// Does work of our own, whose errors the script must not see. Tells whether there were none.
  template <class Work>
  bool privately(Work work) {
    collectErrors();
    const std::vector<Enum> errors = errors_;
    isPrivate_ = true;
    work();
    isPrivate_ = false;
    const bool failed = collectErrors();
    errors_ = errors;
    return !failed;
  }

 private:
  static void onMessage(Enum source, Enum type, Uint id, Enum severity, Int length, const char* text, void* context);

  bool isWebGl2_;
  void* handle_ = nullptr;
  DrawingBuffer drawingBuffer_;
  std::vector<Enum> errors_;
  bool isLost_ = false;
  std::deque<std::string> messages_;
  int messageCount_ = 0;
  bool isPrivate_ = false;
};

}  // namespace gp::webgl
