#include "platform/system/shared_library.h"

#include <stdexcept>

#include "platform/system/win32.h"

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace gp {
namespace {

/// Its address tells which file is the addon.
const char kInsideAddon = 0;

#ifdef _WIN32

void* openBesideAddon(const std::string& file) {
  constexpr DWORD kLongestPath = 32768;
  std::wstring path(kLongestPath, L'\0');
  path.resize(GetModuleFileNameW(win32::moduleAt(&kInsideAddon), path.data(), kLongestPath));
  path.resize(path.find_last_of(L'\\') + 1);
  return LoadLibraryExW((path + win32::wide(file)).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
}

/// Never from the working folder, where Windows would look by default.
void* openInstalled(const std::string& file) {
  return LoadLibraryExW(win32::wide(file).c_str(), nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
}

std::string loadFailure(const std::string& file) {
  const DWORD error = GetLastError();
  return file + (error == ERROR_MOD_NOT_FOUND ? " is missing" : " does not load (error " + std::to_string(error) + ")");
}

void* addressIn(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

#else

std::string addonFile() {
  Dl_info info{};
  return dladdr(&kInsideAddon, &info) != 0 ? info.dli_fname : "";
}

void* openInstalled(const std::string& file) { return dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL); }

void* openBesideAddon(const std::string& file) {
  const std::string addon = addonFile();
  return openInstalled(addon.substr(0, addon.find_last_of('/') + 1) + file);
}

std::string loadFailure(const std::string& /*file*/) { return dlerror(); }  // NOLINT(concurrency-mt-unsafe)

void* addressIn(void* library, const char* name) { return dlsym(library, name); }

#endif

}  // namespace

SharedLibrary::SharedLibrary(const LibraryName& name, const std::string& need) {
  std::string failure;
  for (const auto open : {openBesideAddon, openInstalled}) {
    for (const std::string& file : name.files) {
      file_ = file;
      handle_ = open(file);
      if (handle_ != nullptr) return;
      if (file == name.files.front()) failure = loadFailure(file);
    }
  }
  throw std::runtime_error(need + " (" + name.source + "): " + failure);
}

SharedLibrary::Symbol SharedLibrary::find(const char* name) const {
  void* address = addressIn(handle_, name);
  if (address == nullptr) throw std::runtime_error("the installed " + file_ + " lacks " + name);
  return {address};
}

bool hasLibrary(const std::string& file) { return openInstalled(file) != nullptr; }

void keepAddonLoaded() {
#ifdef _WIN32
  win32::moduleAt(&kInsideAddon, GET_MODULE_HANDLE_EX_FLAG_PIN);
#else
  dlopen(addonFile().c_str(), RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

}  // namespace gp
