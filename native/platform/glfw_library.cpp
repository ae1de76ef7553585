#include "platform/glfw_library.h"

#include <algorithm>
#include <span>
#include <stdexcept>

namespace gp {
namespace {

int& userCount() {
  static int count = 0;
  return count;
}

std::span<GLFWmonitor*> monitors() {
  int count = 0;
  GLFWmonitor** first = glfwGetMonitors(&count);
  return {first, static_cast<size_t>(count)};
}

}  // namespace

GlfwLibrary::GlfwLibrary() {
  glfwInitHint(GLFW_JOYSTICK_HAT_BUTTONS, GLFW_FALSE);
  if (userCount() == 0 && glfwInit() != GLFW_TRUE) {
    throw std::runtime_error("cannot open a window (" + lastGlfwError() +
                             "). Set DISPLAY to a running X server, or use --headless to draw without one");
  }
  ++userCount();
}

GlfwLibrary::~GlfwLibrary() {
  if (--userCount() == 0) glfwTerminate();
}

std::string lastGlfwError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no cause given";
}

GLFWmonitor* monitorOf(GLFWwindow* window) {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  glfwGetWindowPos(window, &x, &y);
  glfwGetWindowSize(window, &width, &height);
  x += width / 2;
  y += height / 2;
  for (GLFWmonitor* monitor : monitors()) {
    int left = 0;
    int top = 0;
    glfwGetMonitorPos(monitor, &left, &top);
    const GLFWvidmode* mode = glfwGetVideoMode(monitor);
    if (mode != nullptr && x >= left && x < left + mode->width && y >= top && y < top + mode->height) return monitor;
  }
  return glfwGetPrimaryMonitor();
}

int highestRefreshRate() {
  int highest = 0;
  for (GLFWmonitor* monitor : monitors()) {
    if (const GLFWvidmode* mode = glfwGetVideoMode(monitor)) highest = std::max(highest, mode->refreshRate);
  }
  return highest;
}

}  // namespace gp
