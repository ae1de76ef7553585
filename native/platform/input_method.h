#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "platform/glfw_library.h"

namespace gp {

/// A key press, as the input method has just dealt with it. One that it took and has no use for comes a second time.
struct FilteredPress {
  int scancode = 0;
  /// The same both times.
  uint64_t time = 0;
  bool isTaken = false;
};

/// Tells which key presses an input method or a dead key takes. GLFW knows, and reports them as it does any other.
class InputMethodWatch {
 public:
  using Listener = std::function<void(const FilteredPress&)>;

  InputMethodWatch() = default;
  InputMethodWatch(const InputMethodWatch&) = delete;
  InputMethodWatch& operator=(const InputMethodWatch&) = delete;
  virtual ~InputMethodWatch() = default;

  /// Call it before events are read, and when the window gets the keyboard.
  virtual void renew() = 0;
};

/// `listener` hears of a press before GLFW's key callback does. Null but on X11. It must not outlive `window`.
std::unique_ptr<InputMethodWatch> watchInputMethod(GLFWwindow* window, const InputMethodWatch::Listener& listener);

}  // namespace gp
