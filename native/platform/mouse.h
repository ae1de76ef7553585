#pragma once

#include <chrono>

#include "platform/surface.h"

namespace gp {

/// Turns what a window system says of the mouse into events, with the position and the click count in each.
class Mouse {
 public:
  /// `x` and `y` are in the surface's units.
  SurfaceEvent move(double x, double y);
  /// `button` is numbered as in the DOM.
  SurfaceEvent press(int button);
  [[nodiscard]] SurfaceEvent release(int button) const;
  /// `notches` is positive away from the user.
  [[nodiscard]] SurfaceEvent scroll(double notches) const;

 private:
  struct Press {
    int button = -1;
    int clicks = 0;
    double x = 0;
    double y = 0;
    std::chrono::steady_clock::time_point time;
  };

  [[nodiscard]] SurfaceEvent event(const char* type, int button, int clicks, double delta) const;

  double x_ = 0;
  double y_ = 0;
  Press lastPress_;
};

}  // namespace gp
