#include "platform/window_surface.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "platform/context.h"
#include "platform/cursor.h"
#include "platform/gamepads.h"
#include "platform/glfw_library.h"
#include "platform/input_method.h"
#include "platform/keyboard.h"
#include "platform/mouse.h"
#include "platform/window_handle.h"

namespace gp {
namespace {

int domButton(int glfwButton) {
  if (glfwButton == GLFW_MOUSE_BUTTON_MIDDLE) return 1;
  if (glfwButton == GLFW_MOUSE_BUTTON_RIGHT) return 2;
  return glfwButton;
}

int roundedExtent(double extent) { return std::max(1, static_cast<int>(std::lround(extent))); }

/// Three measures meet here: pixels; the units of scripts, which are pixels over the screen's content scale; and GLFW's
/// screen coordinates, which are pixels on X11 and units on macOS.
class WindowSurface final : public ContextSurface {
 public:
  explicit WindowSurface(const SurfaceOptions& options) {
    // GLFW makes the new context current for a moment, which fails while one of EGL is.
    releaseCurrent();
    window_ = createWindow(options);
    listen();
    listenToKeyboard();
    if (options.fullscreen) setFullscreen(true);
    measure();
    makeCurrent();
    // On Wayland a swap that waits never returns while the window is hidden. Nothing tears there, and the host's timer
    // keeps the pace.
    glfwSwapInterval(options.vsync && !isWayland() ? 1 : 0);

    locateMouse();
    if (const int hertz = highestRefreshRate(); hertz > 0) {
      events_.push_back({"refreshRate", {{"hertz", static_cast<double>(hertz)}}});
    }
  }

  ~WindowSurface() override { release(); }

  [[nodiscard]] bool hasWindow() const override { return true; }

  [[nodiscard]] SurfaceSize size() const override {
    return minimised_ ? SurfaceSize{.pixelRatio = size_.pixelRatio} : size_;
  }

  void resize(int width, int height) override {
    windowed_.width = roundedExtent(width / unitsPerCoordinate_);
    windowed_.height = roundedExtent(height / unitsPerCoordinate_);
    // GLFW would change the monitor's video mode.
    if (glfwGetWindowMonitor(window_.get()) != nullptr) return;
    glfwSetWindowSize(window_.get(), windowed_.width, windowed_.height);
    measure();
  }

  std::vector<SurfaceEvent> pollEvents() override {
    renewInputMethodWatch();
    glfwPollEvents();
    return std::exchange(events_, {});
  }

  std::vector<GamepadState> gamepads() override { return readGamepads(); }
  std::vector<JoystickState> unknownJoysticks() override { return readUnknownJoysticks(); }
  void addGamepadMappings(const std::string& lines) override { glfwUpdateGamepadMappings(lines.c_str()); }

  void setCursor(CursorShape shape) override { cursor_.setShape(window_.get(), shape); }

  void setCursorPicture(const SurfacePicture& picture, int x, int y) override {
    cursor_.setPicture(window_.get(), picture, x, y);
  }

  void setIcon(const SurfacePicture& picture) override {
    const GLFWimage image{picture.width, picture.height, picture.pixels.data()};
    glfwSetWindowIcon(window_.get(), picture.pixels.empty() ? 0 : 1, &image);
  }

  void setPointerLock(bool locked) override {
    cursor_.setLocked(window_.get(), locked);
    mouse_.setLocked(locked);
    locateMouse();
  }

  void swapBuffers() override { glfwSwapBuffers(window_.get()); }

  void setTitle(const std::string& title) override { glfwSetWindowTitle(window_.get(), title.c_str()); }

  std::string clipboard() override {
    const char* text = glfwGetClipboardString(nullptr);
    return text != nullptr ? text : "";
  }

  void setClipboard(const std::string& text) override { glfwSetClipboardString(nullptr, text.c_str()); }

  void setFullscreen(bool fullscreen) override {
    GLFWwindow* window = window_.get();
    if (fullscreen == (glfwGetWindowMonitor(window) != nullptr)) return;
    if (fullscreen) {
      GLFWmonitor* monitor = monitorOf(window);
      const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
      if (mode == nullptr) throw std::runtime_error("cannot go fullscreen: the display has no monitor");
      glfwGetWindowPos(window, &windowed_.x, &windowed_.y);
      glfwGetWindowSize(window, &windowed_.width, &windowed_.height);
      glfwSetWindowMonitor(window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    } else {
      glfwSetWindowMonitor(window, nullptr, windowed_.x, windowed_.y, windowed_.width, windowed_.height,
                           GLFW_DONT_CARE);
    }
    measure();
  }

 private:
  struct Placement {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
  };

  static WindowSurface& of(GLFWwindow* window) {
    return *static_cast<WindowSurface*>(glfwGetWindowUserPointer(window));
  }

  void listen() {
    GLFWwindow* handle = window_.get();
    glfwSetWindowUserPointer(handle, this);
    glfwSetFramebufferSizeCallback(handle, [](GLFWwindow* window, int, int) { of(window).measure(); });
    glfwSetWindowContentScaleCallback(handle, [](GLFWwindow* window, float, float) { of(window).measure(); });
    glfwSetWindowIconifyCallback(handle,
                                 [](GLFWwindow* window, int state) { of(window).minimised_ = state == GLFW_TRUE; });
    glfwSetWindowCloseCallback(handle, [](GLFWwindow* window) { of(window).events_.push_back({"close", {}}); });
    glfwSetCursorPosCallback(handle, [](GLFWwindow* window, double x, double y) { of(window).onCursor(x, y); });
    glfwSetMouseButtonCallback(handle, [](GLFWwindow* window, int button, int action, int mods) {
      WindowSurface& self = of(window);
      self.keyboard_.setModifiers(mods);
      const auto event =
          action == GLFW_PRESS ? self.mouse_.press(domButton(button)) : self.mouse_.release(domButton(button));
      if (event) self.pushMouse(*event);
    });
    glfwSetScrollCallback(handle, [](GLFWwindow* window, double left, double away) {
      WindowSurface& self = of(window);
      // Subtracted, so that no sideways turn is 0 and not -0.
      if (left != 0 || away != 0) self.pushMouse(self.mouse_.scroll(0 - left, away));
    });
    glfwSetCursorEnterCallback(handle, [](GLFWwindow* window, int entered) {
      if (entered == GLFW_FALSE) of(window).events_.push_back({"mouseLeave", {}});
      if (entered == GLFW_TRUE) of(window).mouse_.enter();
    });
    glfwSetDropCallback(handle, [](GLFWwindow* window, int count, const char** paths) {
      of(window).events_.push_back({"drop", {{"paths", std::vector<std::string>(paths, paths + count)}}});
    });
  }

  void listenToKeyboard() {
    GLFWwindow* handle = window_.get();
    glfwSetInputMode(handle, GLFW_LOCK_KEY_MODS, GLFW_TRUE);
    glfwSetKeyCallback(handle, [](GLFWwindow* window, int key, int scancode, int action, int mods) {
      of(window).keyboard_.onKey(key, scancode, action, mods);
    });
    glfwSetCharCallback(handle, [](GLFWwindow* window, unsigned code) { of(window).keyboard_.onCharacter(code); });
    glfwSetWindowFocusCallback(handle, [](GLFWwindow* window, int focused) {
      WindowSurface& self = of(window);
      if (focused == GLFW_FALSE) return self.keyboard_.onBlur();
      self.renewInputMethodWatch();
      self.events_.push_back({"focus", {}});
    });
    inputMethod_ = watchInputMethod(handle, [this](const FilteredPress& press) { keyboard_.onFiltered(press); });
  }

  void renewInputMethodWatch() {
    if (inputMethod_) inputMethod_->renew();
  }

  void pushMouse(SurfaceEvent event) { events_.push_back(keyboard_.withModifiers(std::move(event))); }

  void onCursor(double x, double y) {
    // A mouse may report a thousand times a second. Of a run of moves, a frame needs only the last.
    const bool replacesLast = !events_.empty() && events_.back().type == "mouseMove";
    if (replacesLast) events_.pop_back();
    pushMouse(mouse_.move(x * unitsPerCoordinate_, y * unitsPerCoordinate_, replacesLast));
  }

  void locateMouse() {
    double x = 0;
    double y = 0;
    glfwGetCursorPos(window_.get(), &x, &y);
    mouse_.place(x * unitsPerCoordinate_, y * unitsPerCoordinate_);
  }

  /// Asking GLFW is a round trip to the display server, so the answers are kept until they change.
  void measure() {
    int pixelWidth = 0;
    int pixelHeight = 0;
    int coordinateWidth = 0;
    float scale = 1;
    glfwGetFramebufferSize(window_.get(), &pixelWidth, &pixelHeight);
    glfwGetWindowSize(window_.get(), &coordinateWidth, nullptr);
    glfwGetWindowContentScale(window_.get(), &scale, nullptr);
    const double ratio = scale > 0 ? scale : 1;
    if (pixelWidth == 0 || pixelHeight == 0 || coordinateWidth == 0) {
      size_ = {.pixelRatio = ratio};
      return;
    }
    size_ = {roundedExtent(pixelWidth / ratio), roundedExtent(pixelHeight / ratio), pixelWidth, pixelHeight, ratio};
    unitsPerCoordinate_ = pixelWidth / ratio / coordinateWidth;
  }

  void bind() override { glfwMakeContextCurrent(window_.get()); }
  void unbind() noexcept override { glfwMakeContextCurrent(nullptr); }

  GlfwLibrary library_;
  WindowHandle window_{nullptr, glfwDestroyWindow};
  SurfaceSize size_;
  double unitsPerCoordinate_ = 1;
  bool minimised_ = false;
  Placement windowed_;
  Mouse mouse_;
  std::vector<SurfaceEvent> events_;
  Keyboard keyboard_{events_};
  Cursor cursor_;
  std::unique_ptr<InputMethodWatch> inputMethod_;
};

}  // namespace

std::unique_ptr<Surface> openWindowSurface(const SurfaceOptions& options) {
  return std::make_unique<WindowSurface>(options);
}

}  // namespace gp
