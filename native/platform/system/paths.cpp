#include "platform/system/paths.h"

#include "platform/system/win32.h"

namespace gp {

std::basic_string<PathCharacter> systemPath(const std::string& path) {
#ifdef _WIN32
  const std::wstring given = win32::wide(path);
  if (given.size() < MAX_PATH || given.starts_with(LR"(\\?\)")) return given;
  // Beyond that length a path needs a prefix, and must then be whole and have only backslashes.
  std::wstring whole(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
  whole.resize(GetFullPathNameW(given.c_str(), static_cast<DWORD>(whole.size()), whole.data(), nullptr));
  return whole.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + whole.substr(1) : LR"(\\?\)" + whole;
#else
  return path;
#endif
}

}  // namespace gp
