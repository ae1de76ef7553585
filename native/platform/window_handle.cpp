#include "platform/window_handle.h"

#include <stdexcept>

#include "platform/driver.h"

namespace gp {

WindowHandle createWindow(const SurfaceOptions& options) {
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  // The engine draws into a framebuffer of its own, and only copies colour to the window.
  glfwWindowHint(GLFW_ALPHA_BITS, 0);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "GamePlayer");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "gameplayer");
  WindowHandle window(glfwCreateWindow(options.width, options.height, options.title.c_str(), nullptr, nullptr),
                      glfwDestroyWindow);
  if (!window) {
    throw std::runtime_error("cannot open a window with OpenGL 4.1 (" + lastGlfwError() + "). " + driverAdvice(true));
  }
  return window;
}

}  // namespace gp
