#pragma once

#include <string>
#include <vector>

namespace gp {

/// What a library is called on this system.
struct LibraryName {
  /// Tried in this order.
  std::vector<std::string> files;
  /// Where to get it, for a message.
  std::string source;

  static LibraryName openAl();
  static LibraryName sndfile();
  static LibraryName embree(int majorVersion);
};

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

  /// Looks beside the addon, and then among the system's. Throws if it is in neither place, with a message that begins
  /// with `need`.
  SharedLibrary(const LibraryName& name, const std::string& need);

  /// Throws if the library lacks it.
  [[nodiscard]] Symbol find(const char* name) const;

 private:
  std::string file_;
  void* handle_ = nullptr;
};

/// Whether one of the system's libraries can be loaded. If so, it stays loaded.
bool hasLibrary(const std::string& file);

/// Keeps Node from unloading the addon with the thread that loaded it, for code that outlives that thread.
void keepAddonLoaded();

}  // namespace gp
