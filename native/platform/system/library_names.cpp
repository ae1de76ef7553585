#include "platform/system/shared_library.h"

namespace gp {

#if defined(_WIN32)

namespace {
constexpr const char* kComesWithAddon = "it belongs beside gameplayer.node";
}

LibraryName LibraryName::openAl() { return {{"OpenAL32.dll", "soft_oal.dll"}, kComesWithAddon}; }

LibraryName LibraryName::sndfile() { return {{"sndfile.dll", "libsndfile.dll", "libsndfile-1.dll"}, kComesWithAddon}; }

LibraryName LibraryName::embree(int majorVersion) {
  const std::string file = "embree" + std::to_string(majorVersion) + ".dll";
  return {{file, "lib" + file}, kComesWithAddon};
}

#elif defined(__APPLE__)

namespace {

/// The loader does not look in Homebrew's folders, which differ between Apple's processors and Intel's.
LibraryName fromHomebrew(const std::string& formula, const std::string& file) {
  const std::string inside = "/opt/" + formula + "/lib/" + file;
  return {{file, "/opt/homebrew" + inside, "/usr/local" + inside}, "brew install " + formula};
}

}  // namespace

LibraryName LibraryName::openAl() { return fromHomebrew("openal-soft", "libopenal.1.dylib"); }

LibraryName LibraryName::sndfile() { return fromHomebrew("libsndfile", "libsndfile.1.dylib"); }

LibraryName LibraryName::embree(int majorVersion) {
  const std::string major = std::to_string(majorVersion);
  return fromHomebrew("embree", "libembree" + major + "." + major + ".dylib");
}

#else

LibraryName LibraryName::openAl() { return {{"libopenal.so.1"}, "on Debian, the package libopenal1"}; }

LibraryName LibraryName::sndfile() { return {{"libsndfile.so.1"}, "on Debian, the package libsndfile1"}; }

LibraryName LibraryName::embree(int majorVersion) {
  const std::string major = std::to_string(majorVersion);
  return {{"libembree" + major + ".so." + major}, "on Debian, the package libembree-dev"};
}

#endif

}  // namespace gp
