#pragma once

#include <memory>

#include "platform/glfw_library.h"
#include "platform/surface.h"

namespace gp {

using WindowHandle = std::unique_ptr<GLFWwindow, decltype(&glfwDestroyWindow)>;

/// Throws std::runtime_error with the cause and its remedy.
WindowHandle createWindow(const SurfaceOptions& options);

}  // namespace gp
