#include "platform/glfw_library.h"

#include <algorithm>
#include <cstdlib>
#include <span>
#include <stdexcept>
#include <string_view>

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

#ifdef __linux__
constexpr const char* kDisplayAdvice = "Set DISPLAY to a running X server, or use --headless to draw without one";
#else
constexpr const char* kDisplayAdvice = "Use --headless to draw without one";
#endif

void setInitHints() {
  glfwInitHint(GLFW_JOYSTICK_HAT_BUTTONS, GLFW_FALSE);
  glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
#if defined(__linux__) && defined(GLFW_PLATFORM)
  // GLFW would try Wayland first, whose library complains on standard error where no session has set it up.
  // NOLINTNEXTLINE(concurrency-mt-unsafe)
  const bool mayHaveWayland = std::getenv("WAYLAND_DISPLAY") != nullptr || std::getenv("WAYLAND_SOCKET") != nullptr;
  const bool takesX11 = !mayHaveWayland && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE;
  glfwInitHint(GLFW_PLATFORM, takesX11 ? GLFW_PLATFORM_X11 : GLFW_ANY_PLATFORM);
#endif
}

}  // namespace

GlfwLibrary::GlfwLibrary() {
  setInitHints();
  if (userCount() == 0 && glfwInit() != GLFW_TRUE) {
    throw std::runtime_error("cannot open a window (" + lastGlfwError() + "). " + kDisplayAdvice);
  }
  ++userCount();
}

GlfwLibrary::~GlfwLibrary() {
  if (--userCount() == 0) glfwTerminate();
}

bool isWayland() {
#ifdef GLFW_PLATFORM
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
  // Before 3.4, a GLFW is built for one system.
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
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
