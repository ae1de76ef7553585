#pragma once

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace gp {

/// A library that is loaded when it is needed, and not linked. It is never closed, as its threads may still run.
class SharedLibrary {
 public:
  /// Converts to a pointer to any function.
  struct Symbol {
    void* address;
    template <class Function>
    operator Function*() const {  // NOLINT(google-explicit-constructor)
      return reinterpret_cast<Function*>(address);
    }
  };

  /// Throws if it is not installed, with a message that begins with `need`.
  SharedLibrary(const std::string& file, const std::string& need)
      : file_(file), handle_(dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL)) {
    if (handle_ == nullptr) throw std::runtime_error(need + ": " + dlerror());
  }

  [[nodiscard]] Symbol find(const char* name) const {
    void* address = dlsym(handle_, name);
    if (address == nullptr) throw std::runtime_error("the installed " + file_ + " lacks " + name);
    return {address};
  }

 private:
  std::string file_;
  void* handle_;
};

}  // namespace gp
