#pragma once

#include <string>

namespace gp {

/// The DOM's `code` for a GLFW key, which names a place on the keyboard.
std::string domCode(int key);

/// The DOM's `key` for a GLFW key that means the same in every layout, and otherwise "".
std::string fixedDomKey(int key, bool numLock);

}  // namespace gp
