#pragma once

#include <filesystem>
#include <string>

namespace gp {

/// What the system's own calls take: UTF-16 on Windows, and bytes elsewhere.
using PathCharacter = std::filesystem::path::value_type;

/// A path from UTF-8, in a form that opens whatever its letters and its length.
std::basic_string<PathCharacter> systemPath(const std::string& path);

}  // namespace gp
