#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "platform/driver.h"

namespace gp {

/// An OpenGL 4.1 core context that shows nothing, and whose framebuffer 0 is not to be used. GLFW has no part in it,
/// so any thread may have one.
class OffscreenContext {
 public:
  /// The thread must have no current context. Throws std::runtime_error with the cause and its remedy.
  static std::unique_ptr<OffscreenContext> open();

  OffscreenContext() = default;
  OffscreenContext(const OffscreenContext&) = delete;
  OffscreenContext& operator=(const OffscreenContext&) = delete;
  virtual ~OffscreenContext() = default;

  virtual void bind() = 0;
  virtual void unbind() noexcept = 0;
  /// Call it once a frame.
  virtual void answerSystem() {}
};

[[noreturn]] inline void failOffscreen(const std::string& cause) {
  throw std::runtime_error("cannot draw without a window: " + cause + ". " + driverAdvice(false));
}

}  // namespace gp
