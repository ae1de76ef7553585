#include "webgl/angle.h"

#include <array>
#include <stdexcept>
#include <vector>

#include "platform/system/shared_library.h"
#include "webgl/enums.h"

namespace gp::webgl {
namespace {

void* (*procAddress)(const char*) = nullptr;
void* startedDisplay = nullptr;

constexpr Enum kPlatformAngle = 0x3202;
constexpr Int kBackEnd = 0x3203;
constexpr Int kOpenGl = 0x320D;
constexpr Int kDeviceType = 0x3209;
constexpr Int kEnabledFeatures = 0x3466;
constexpr Int kDisabledFeatures = 0x3467;

/// The attributes of each display to try, the best first.
std::vector<std::vector<intptr_t>> backEnds() {
#if defined(_WIN32)
  constexpr Int kDirect3d11 = 0x3208;
  constexpr Int kWarp = 0x320B;
  return {{kBackEnd, kDirect3d11}, {kBackEnd, kOpenGl}, {kBackEnd, kDirect3d11, kDeviceType, kWarp}};
#elif defined(__APPLE__)
  constexpr Int kMetal = 0x3489;
  return {{kBackEnd, kMetal}, {kBackEnd, kOpenGl}};
#else
  constexpr Int kOpenGlEs = 0x320E;
  constexpr Int kEglDevice = 0x348E;
  constexpr Int kNativePlatform = 0x348F;
  constexpr Int kSurfaceless = 0x31DD;
  return {{kBackEnd, kOpenGlEs, kDeviceType, kEglDevice, kNativePlatform, kSurfaceless},
          {kBackEnd, kOpenGlEs, kDeviceType, kEglDevice},
          {kBackEnd, kOpenGl}};
#endif
}

SharedLibrary openIn(const std::string& folder, const char* file) {
  return {{.files = {folder + file}, .source = "see docs/webgl.md"}, "WebGL needs ANGLE"};
}

SharedLibrary openAngle(const std::string& folder) {
#if defined(_WIN32)
  // ANGLE asks for its shader compiler by name alone, and so finds one that is loaded already.
  hasLibrary(folder + "\\d3dcompiler_47.dll");
  return openIn(folder, "\\libGLESv2.dll");
#elif defined(__APPLE__)
  return openIn(folder, "/libGLESv2.dylib");
#else
  return openIn(folder, "/libGLESv2.so");
#endif
}

}  // namespace

void startAngle(const std::string& folder) {
  if (procAddress == nullptr) procAddress = openAngle(folder).find("EGL_GetProcAddress");
  if (startedDisplay != nullptr) return;
  // It is meant for phones' drivers, and reads two-channel textures wrongly.
  std::array<const char*, 2> unwanted{"readPixelsUsingImplementationColorReadFormatForNorm16", nullptr};
  // Mesa writes pixels whose source lies outside the framebuffer, which WebGL forbids.
  std::array<const char*, 2> wanted{"clipSrcRegionForBlitFramebuffer", nullptr};
  for (std::vector<intptr_t> attributes : backEnds()) {
    attributes.insert(attributes.end(), {kEnabledFeatures, reinterpret_cast<intptr_t>(wanted.data()), kDisabledFeatures,
                                         reinterpret_cast<intptr_t>(unwanted.data()), kEglNone});
    void* display = egl<"GetPlatformDisplay", void*>(kPlatformAngle, nullptr, attributes.data());
    if (display == nullptr || egl<"Initialize">(display, nullptr, nullptr) == 0) continue;
    // Never terminated: the driver's display may be the engine's too.
    startedDisplay = display;
    return;
  }
}

void* angleDisplay() { return startedDisplay; }

void* angleFunction(const std::string& name) {
  void* address = procAddress != nullptr ? procAddress(name.c_str()) : nullptr;
  if (address == nullptr) throw std::runtime_error("ANGLE lacks " + name);
  return address;
}

}  // namespace gp::webgl
