#pragma once

#include <vector>

#include "platform/surface.h"

namespace gp {

/// The connected joysticks whose layout GLFW knows. GLFW must be initialised.
std::vector<GamepadState> readGamepads();

/// The other connected joysticks.
std::vector<JoystickState> readUnknownJoysticks();

}  // namespace gp
