#pragma once

#include <memory>

#include "platform/glfw_library.h"
#include "platform/surface.h"

namespace gp {

/// How the pointer looks over a window, and whether it is held there.
class Cursor {
 public:
  void setShape(GLFWwindow* window, CursorShape shape);
  void setPicture(GLFWwindow* window, const SurfacePicture& picture, int x, int y);
  void setLocked(GLFWwindow* window, bool locked);

 private:
  /// Null is the system's arrow.
  using Handle = std::unique_ptr<GLFWcursor, decltype(&glfwDestroyCursor)>;

  void show(GLFWwindow* window, Handle handle, bool isHidden);
  void applyMode(GLFWwindow* window) const;

  Handle handle_{nullptr, glfwDestroyCursor};
  bool isHidden_ = false;
  bool isLocked_ = false;
};

}  // namespace gp
