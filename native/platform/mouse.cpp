#include "platform/mouse.h"

#include <cmath>
#include <utility>

namespace gp {
namespace {

constexpr std::chrono::milliseconds kDoubleClickTime{500};
constexpr double kDoubleClickDistance = 4;
constexpr double kDeltaPerNotch = 120;
constexpr int kNoButton = -1;

}  // namespace

SurfaceEvent Mouse::move(double x, double y, bool replacesLast) {
  if (!replacesLast) movement_ = {};
  if (!std::exchange(hasJumped_, false)) movement_ = {movement_.x + x - reported_.x, movement_.y + y - reported_.y};
  place(x, y);
  return event("mouseMove", kNoButton, 0, {}, movement_);
}

void Mouse::place(double x, double y) {
  reported_ = {x, y};
  if (isLocked_) return;
  x_ = x;
  y_ = y;
}

SurfaceEvent Mouse::press(int button) {
  const auto now = std::chrono::steady_clock::now();
  const bool repeats = button == lastPress_.button && now - lastPress_.time <= kDoubleClickTime &&
                       std::hypot(x_ - lastPress_.x, y_ - lastPress_.y) <= kDoubleClickDistance;
  lastPress_ = {button, repeats ? lastPress_.clicks + 1 : 1, x_, y_, now};
  held_.insert(button);
  return event("mouseDown", button, lastPress_.clicks, {}, {});
}

std::optional<SurfaceEvent> Mouse::release(int button) {
  if (held_.erase(button) == 0) return std::nullopt;
  return event("mouseUp", button, button == lastPress_.button ? lastPress_.clicks : 1, {}, {});
}

SurfaceEvent Mouse::scroll(double right, double away) const {
  return event("mouseWheel", kNoButton, 0, {right * kDeltaPerNotch, away * kDeltaPerNotch}, {});
}

SurfaceEvent Mouse::event(const char* type, int button, int clicks, Point wheel, Point movement) const {
  return {type,
          {{"x", x_},
           {"y", y_},
           {"button", static_cast<double>(button)},
           {"clicks", static_cast<double>(clicks)},
           {"delta", wheel.y},
           {"deltaX", wheel.x},
           {"movementX", movement.x},
           {"movementY", movement.y}}};
}

}  // namespace gp
