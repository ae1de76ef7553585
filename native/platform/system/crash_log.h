#pragma once

#include <string>

namespace gp {

/// From now on a crash of the process adds its cause and its stack to `file`, and says so on standard error. On Windows
/// a message box says so too, unless `dialogTitle` is empty. Both are UTF-8.
void logCrashesTo(const std::string& file, const std::string& dialogTitle);

/// On Windows, where a game may have no console, shows a message box and waits for it. Elsewhere it does nothing.
void showError(const std::string& title, const std::string& text);

/// What a crash says to the player.
inline std::string crashNotice(const std::string& file) { return "The game has crashed. The details are in " + file; }

}  // namespace gp
