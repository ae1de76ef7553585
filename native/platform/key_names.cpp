#include "platform/key_names.h"

#include <algorithm>
#include <array>

#include "platform/glfw_library.h"

namespace gp {
namespace {

struct KeyName {
  int glfwKey;
  const char* code;
  /// Empty where the layout decides.
  const char* key;
};

constexpr auto kKeyNames = std::to_array<KeyName>({
    {GLFW_KEY_APOSTROPHE, "Quote", ""},
    {GLFW_KEY_COMMA, "Comma", ""},
    {GLFW_KEY_MINUS, "Minus", ""},
    {GLFW_KEY_PERIOD, "Period", ""},
    {GLFW_KEY_SLASH, "Slash", ""},
    {GLFW_KEY_SEMICOLON, "Semicolon", ""},
    {GLFW_KEY_EQUAL, "Equal", ""},
    {GLFW_KEY_LEFT_BRACKET, "BracketLeft", ""},
    {GLFW_KEY_BACKSLASH, "Backslash", ""},
    {GLFW_KEY_RIGHT_BRACKET, "BracketRight", ""},
    {GLFW_KEY_GRAVE_ACCENT, "Backquote", ""},
    {GLFW_KEY_WORLD_1, "IntlBackslash", ""},
    {GLFW_KEY_WORLD_2, "IntlRo", ""},
    {GLFW_KEY_KP_DECIMAL, "NumpadDecimal", ""},
    {GLFW_KEY_ESCAPE, "Escape", "Escape"},
    {GLFW_KEY_ENTER, "Enter", "Enter"},
    {GLFW_KEY_TAB, "Tab", "Tab"},
    {GLFW_KEY_BACKSPACE, "Backspace", "Backspace"},
    {GLFW_KEY_INSERT, "Insert", "Insert"},
    {GLFW_KEY_DELETE, "Delete", "Delete"},
    {GLFW_KEY_RIGHT, "ArrowRight", "ArrowRight"},
    {GLFW_KEY_LEFT, "ArrowLeft", "ArrowLeft"},
    {GLFW_KEY_DOWN, "ArrowDown", "ArrowDown"},
    {GLFW_KEY_UP, "ArrowUp", "ArrowUp"},
    {GLFW_KEY_PAGE_UP, "PageUp", "PageUp"},
    {GLFW_KEY_PAGE_DOWN, "PageDown", "PageDown"},
    {GLFW_KEY_HOME, "Home", "Home"},
    {GLFW_KEY_END, "End", "End"},
    {GLFW_KEY_CAPS_LOCK, "CapsLock", "CapsLock"},
    {GLFW_KEY_SCROLL_LOCK, "ScrollLock", "ScrollLock"},
    {GLFW_KEY_NUM_LOCK, "NumLock", "NumLock"},
    {GLFW_KEY_PRINT_SCREEN, "PrintScreen", "PrintScreen"},
    {GLFW_KEY_PAUSE, "Pause", "Pause"},
    {GLFW_KEY_MENU, "ContextMenu", "ContextMenu"},
    {GLFW_KEY_SPACE, "Space", " "},
    {GLFW_KEY_KP_DIVIDE, "NumpadDivide", "/"},
    {GLFW_KEY_KP_MULTIPLY, "NumpadMultiply", "*"},
    {GLFW_KEY_KP_SUBTRACT, "NumpadSubtract", "-"},
    {GLFW_KEY_KP_ADD, "NumpadAdd", "+"},
    {GLFW_KEY_KP_ENTER, "NumpadEnter", "Enter"},
    {GLFW_KEY_KP_EQUAL, "NumpadEqual", "="},
    {GLFW_KEY_LEFT_SHIFT, "ShiftLeft", "Shift"},
    {GLFW_KEY_RIGHT_SHIFT, "ShiftRight", "Shift"},
    {GLFW_KEY_LEFT_CONTROL, "ControlLeft", "Control"},
    {GLFW_KEY_RIGHT_CONTROL, "ControlRight", "Control"},
    {GLFW_KEY_LEFT_ALT, "AltLeft", "Alt"},
    {GLFW_KEY_RIGHT_ALT, "AltRight", "Alt"},
    {GLFW_KEY_LEFT_SUPER, "MetaLeft", "Meta"},
    {GLFW_KEY_RIGHT_SUPER, "MetaRight", "Meta"},
});

constexpr std::array kNumpadWithoutLock{"Insert", "End",        "ArrowDown", "PageDown", "ArrowLeft",
                                        "Clear",  "ArrowRight", "Home",      "ArrowUp",  "PageUp"};

KeyName nameOf(int key) {
  const auto* found = std::ranges::find(kKeyNames, key, &KeyName::glfwKey);
  return found != kKeyNames.end() ? *found : KeyName{key, "Unidentified", ""};
}

bool isFunctionKey(int key) { return key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25; }
bool isNumpadDigit(int key) { return key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9; }

}  // namespace

std::string domCode(int key) {
  if (key >= GLFW_KEY_A && key <= GLFW_KEY_Z) return std::string("Key") + static_cast<char>(key);
  if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9) return std::string("Digit") + static_cast<char>(key);
  if (isFunctionKey(key)) return std::string("F").append(std::to_string(key - GLFW_KEY_F1 + 1));
  if (isNumpadDigit(key)) return std::string("Numpad").append(std::to_string(key - GLFW_KEY_KP_0));
  return nameOf(key).code;
}

std::string fixedDomKey(int key, bool numLock) {
  if (isFunctionKey(key)) return domCode(key);
  if (isNumpadDigit(key)) {
    return numLock ? std::to_string(key - GLFW_KEY_KP_0) : kNumpadWithoutLock.at(key - GLFW_KEY_KP_0);
  }
  if (key == GLFW_KEY_KP_DECIMAL && !numLock) return "Delete";
  return nameOf(key).key;
}

}  // namespace gp
