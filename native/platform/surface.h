#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace gp {

struct SurfaceOptions {
  bool headless = false;
  int width = 1280;
  int height = 720;
  /// Pixels per unit without a window. A window takes its screen's.
  double pixelRatio = 1;
  std::string title;
  bool fullscreen = false;
  bool vsync = true;
};

struct SurfaceSize {
  /// In the units that scripts and pointer events use. Zero while minimised.
  int width = 0;
  int height = 0;
  int pixelWidth = 0;
  int pixelHeight = 0;
  double pixelRatio = 1;
};

/// One event as named fields, which reach TypeScript as a plain object (src/common/addon/events.ts).
struct SurfaceEvent {
  using Value = std::variant<bool, double, std::string, std::vector<std::string>>;
  std::string type;
  std::vector<std::pair<std::string, Value>> fields;
};

/// In the DOM's standard layout.
struct GamepadState {
  int index = 0;
  std::string id;
  std::array<float, 4> axes{};
  std::array<float, 17> buttons{};
};

/// A joystick whose layout nobody knows, as its driver tells it.
struct JoystickState {
  int index = 0;
  std::string id;
  /// What SDL's mappings know it by.
  std::string guid;
  std::vector<float> axes;
  std::vector<float> buttons;
  /// Of its first hat: 1 up, 2 right, 4 down and 8 left, summed.
  int hat = 0;
};

/// sRGB RGBA, top row first.
struct SurfacePicture {
  int width = 0;
  int height = 0;
  std::span<uint8_t> pixels;
};

enum class CursorShape : uint8_t {
  kDefault,
  kNone,
  kPointer,
  kText,
  kCrosshair,
  kEwResize,
  kNsResize,
  kNwseResize,
  kNeswResize,
  kMove,
  kNotAllowed,
};

/// An OpenGL 4.1 core context, with or without a window.
class Surface {
 public:
  Surface() = default;
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;
  virtual ~Surface() = default;

  /// Called before every use of GL, so it must cost next to nothing when the context is current already.
  virtual void makeCurrent() = 0;
  [[nodiscard]] virtual bool hasWindow() const = 0;
  [[nodiscard]] virtual SurfaceSize size() const = 0;
  /// A fullscreen window takes the size when it leaves fullscreen.
  virtual void resize(int width, int height) = 0;
  virtual std::vector<SurfaceEvent> pollEvents() = 0;
  /// The connected ones. The first call may take long, to look for them.
  virtual std::vector<GamepadState> gamepads() { return {}; }
  /// The connected joysticks that `gamepads` leaves out.
  virtual std::vector<JoystickState> unknownJoysticks() { return {}; }
  /// Takes lines in the format of SDL's gamecontrollerdb.txt. A later line replaces an earlier one.
  virtual void addGamepadMappings(const std::string& /*lines*/) {}
  virtual void setCursor(CursorShape /*shape*/) {}
  /// `x` and `y` are the pixel that points.
  virtual void setCursorPicture(const SurfacePicture& /*picture*/, int /*x*/, int /*y*/) {}
  /// An empty picture brings back the system's icon.
  virtual void setIcon(const SurfacePicture& /*picture*/) {}
  /// Hides the pointer and holds it in the window, whenever that has the keyboard.
  virtual void setPointerLock(bool /*locked*/) {}
  /// Shows framebuffer 0, which is single-sampled and holds sRGB bytes with no conversion.
  virtual void swapBuffers() = 0;
  virtual void setTitle(const std::string& title) = 0;
  virtual void setFullscreen(bool fullscreen) = 0;
  /// UTF-8; empty if the clipboard holds no text. A surface without a window has a clipboard of its own.
  virtual std::string clipboard() = 0;
  virtual void setClipboard(const std::string& text) = 0;
};

/// Leaves the new context current. Throws std::runtime_error with the cause and its remedy.
std::unique_ptr<Surface> openSurface(const SurfaceOptions& options);

}  // namespace gp
