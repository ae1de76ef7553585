#pragma once

#include <chrono>
#include <optional>
#include <set>

#include "platform/surface.h"

namespace gp {

/// Turns what a window system says of the mouse into events, with the position and the click count in each.
class Mouse {
 public:
  /// `x` and `y` are in the surface's units. A move that replaces the last one takes over its movement too.
  SurfaceEvent move(double x, double y, bool replacesLast);
  /// Takes a position that the user did not move to.
  void place(double x, double y);
  /// The pointer has come into the window, so its next position is a jump and no movement.
  void enter() { hasJumped_ = true; }
  /// While locked, events keep the position at which the lock began.
  void setLocked(bool locked) { isLocked_ = locked; }
  /// `button` is numbered as in the DOM.
  SurfaceEvent press(int button);
  /// Nothing for a button that is up. GLFW releases the buttons when the focus goes, and again when the user does.
  std::optional<SurfaceEvent> release(int button);
  /// In notches: to the right, and away from the user.
  [[nodiscard]] SurfaceEvent scroll(double right, double away) const;

 private:
  struct Point {
    double x = 0;
    double y = 0;
  };

  struct Press {
    int button = -1;
    int clicks = 0;
    double x = 0;
    double y = 0;
    std::chrono::steady_clock::time_point time;
  };

  [[nodiscard]] SurfaceEvent event(const char* type, int button, int clicks, Point wheel, Point movement) const;

  double x_ = 0;
  double y_ = 0;
  /// As the window system last told it, which under a lock has no bounds.
  Point reported_;
  Point movement_;
  bool isLocked_ = false;
  bool hasJumped_ = false;
  Press lastPress_;
  std::set<int> held_;
};

}  // namespace gp
