#include "platform/cursor.h"

#include <utility>

namespace gp {
namespace {

/// 0 where the arrow must do.
int glfwShapeOf(CursorShape shape) {
  switch (shape) {
    case CursorShape::kPointer:
      return GLFW_HAND_CURSOR;
    case CursorShape::kText:
      return GLFW_IBEAM_CURSOR;
    case CursorShape::kCrosshair:
      return GLFW_CROSSHAIR_CURSOR;
    case CursorShape::kEwResize:
      return GLFW_HRESIZE_CURSOR;
    case CursorShape::kNsResize:
      return GLFW_VRESIZE_CURSOR;
#ifdef GLFW_RESIZE_ALL_CURSOR
    case CursorShape::kNwseResize:
      return GLFW_RESIZE_NWSE_CURSOR;
    case CursorShape::kNeswResize:
      return GLFW_RESIZE_NESW_CURSOR;
    case CursorShape::kMove:
      return GLFW_RESIZE_ALL_CURSOR;
    case CursorShape::kNotAllowed:
      return GLFW_NOT_ALLOWED_CURSOR;
#endif
    default:
      return 0;
  }
}

}  // namespace

void Cursor::setShape(GLFWwindow* window, CursorShape shape) {
  const int standard = glfwShapeOf(shape);
  show(window, {standard != 0 ? glfwCreateStandardCursor(standard) : nullptr, glfwDestroyCursor},
       shape == CursorShape::kNone);
}

void Cursor::setPicture(GLFWwindow* window, const SurfacePicture& picture, int x, int y) {
  const GLFWimage image{picture.width, picture.height, picture.pixels.data()};
  show(window, {glfwCreateCursor(&image, x, y), glfwDestroyCursor}, false);
}

void Cursor::setLocked(GLFWwindow* window, bool locked) {
  isLocked_ = locked;
  applyMode(window);
}

void Cursor::show(GLFWwindow* window, Handle handle, bool isHidden) {
  glfwSetCursor(window, handle.get());
  handle_ = std::move(handle);
  isHidden_ = isHidden;
  applyMode(window);
}

void Cursor::applyMode(GLFWwindow* window) const {
  const int unlocked = isHidden_ ? GLFW_CURSOR_HIDDEN : GLFW_CURSOR_NORMAL;
  glfwSetInputMode(window, GLFW_CURSOR, isLocked_ ? GLFW_CURSOR_DISABLED : unlocked);
}

}  // namespace gp
