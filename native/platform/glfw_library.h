#pragma once

#include <string>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

namespace gp {

/// Keeps GLFW, and with it the connection to the display, alive while any instance exists.
class GlfwLibrary {
 public:
  /// Throws std::runtime_error where there is no display.
  GlfwLibrary();
  GlfwLibrary(const GlfwLibrary&) = delete;
  GlfwLibrary& operator=(const GlfwLibrary&) = delete;
  ~GlfwLibrary();
};

bool isWayland();

/// GLFW's own words for the last thing that went wrong.
std::string lastGlfwError();

/// The monitor that shows the middle of `window`, or else the primary one. Null where there is none.
GLFWmonitor* monitorOf(GLFWwindow* window);

/// In hertz; 0 where no monitor tells.
int highestRefreshRate();

}  // namespace gp
