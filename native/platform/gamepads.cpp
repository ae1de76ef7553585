#include "platform/gamepads.h"

#include <algorithm>
#include <array>
#include <span>

#include "platform/glfw_library.h"

namespace gp {
namespace {

GamepadState standardLayout(int index, const char* name, const GLFWgamepadstate& state) {
  const auto axes = std::to_array(state.axes);
  const auto buttons = std::to_array(state.buttons);
  const auto axis = [&axes](size_t which) { return std::clamp(axes.at(which), -1.0F, 1.0F); };
  // To GLFW a trigger is an axis that rests at -1.
  const auto trigger = [&axis](size_t which) { return (axis(which) + 1) / 2; };
  const auto button = [&buttons](size_t which) { return buttons.at(which) == GLFW_PRESS ? 1.0F : 0.0F; };
  return {.index = index,
          .id = name != nullptr ? name : "Gamepad",
          .axes = {axis(GLFW_GAMEPAD_AXIS_LEFT_X), axis(GLFW_GAMEPAD_AXIS_LEFT_Y), axis(GLFW_GAMEPAD_AXIS_RIGHT_X),
                   axis(GLFW_GAMEPAD_AXIS_RIGHT_Y)},
          .buttons = {button(GLFW_GAMEPAD_BUTTON_A), button(GLFW_GAMEPAD_BUTTON_B), button(GLFW_GAMEPAD_BUTTON_X),
                      button(GLFW_GAMEPAD_BUTTON_Y), button(GLFW_GAMEPAD_BUTTON_LEFT_BUMPER),
                      button(GLFW_GAMEPAD_BUTTON_RIGHT_BUMPER), trigger(GLFW_GAMEPAD_AXIS_LEFT_TRIGGER),
                      trigger(GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER), button(GLFW_GAMEPAD_BUTTON_BACK),
                      button(GLFW_GAMEPAD_BUTTON_START), button(GLFW_GAMEPAD_BUTTON_LEFT_THUMB),
                      button(GLFW_GAMEPAD_BUTTON_RIGHT_THUMB), button(GLFW_GAMEPAD_BUTTON_DPAD_UP),
                      button(GLFW_GAMEPAD_BUTTON_DPAD_DOWN), button(GLFW_GAMEPAD_BUTTON_DPAD_LEFT),
                      button(GLFW_GAMEPAD_BUTTON_DPAD_RIGHT), button(GLFW_GAMEPAD_BUTTON_GUIDE)}};
}

/// Empty for a joystick that has just gone.
template <class Value>
std::span<const Value> readingOf(int index, const Value* (*read)(int, int*)) {
  int count = 0;
  const Value* first = read(index, &count);
  return {first, static_cast<size_t>(count)};
}

}  // namespace

std::vector<GamepadState> readGamepads() {
  std::vector<GamepadState> pads;
  for (int index = GLFW_JOYSTICK_1; index <= GLFW_JOYSTICK_LAST; ++index) {
    GLFWgamepadstate state{};
    if (glfwGetGamepadState(index, &state) == GLFW_TRUE) {
      pads.push_back(standardLayout(index, glfwGetGamepadName(index), state));
    }
  }
  return pads;
}

std::vector<JoystickState> readUnknownJoysticks() {
  std::vector<JoystickState> joysticks;
  for (int index = GLFW_JOYSTICK_1; index <= GLFW_JOYSTICK_LAST; ++index) {
    if (glfwJoystickPresent(index) != GLFW_TRUE || glfwJoystickIsGamepad(index) == GLFW_TRUE) continue;
    // Each reading is copied at once: the next call may find the joystick gone, and free them all.
    const auto text = [](const char* characters) { return characters != nullptr ? characters : ""; };
    JoystickState& state = joysticks.emplace_back(JoystickState{.index = index});
    state.id = text(glfwGetJoystickName(index));
    state.guid = text(glfwGetJoystickGUID(index));
    for (const float axis : readingOf(index, glfwGetJoystickAxes)) state.axes.push_back(axis);
    for (const unsigned char button : readingOf(index, glfwGetJoystickButtons)) state.buttons.push_back(button);
    if (const auto hats = readingOf(index, glfwGetJoystickHats); !hats.empty()) state.hat = hats.front();
  }
  return joysticks;
}

}  // namespace gp
