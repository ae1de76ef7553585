#include "platform/offscreen/offscreen_context.h"

#ifdef __APPLE__

#include <array>

#include "platform/system/shared_library.h"

namespace gp {
namespace {

/// Declared here so that the file compiles without Apple's SDK. Each returns 0 for success.
struct Cgl {
  SharedLibrary library{{{"/System/Library/Frameworks/OpenGL.framework/OpenGL"}, "a part of macOS"},
                        "drawing needs OpenGL"};
  int (*choosePixelFormat)(const int* attributes, void** format, int* count) = library.find("CGLChoosePixelFormat");
  int (*destroyPixelFormat)(void* format) = library.find("CGLDestroyPixelFormat");
  int (*createContext)(void* format, void* sharesWith, void** context) = library.find("CGLCreateContext");
  int (*destroyContext)(void* context) = library.find("CGLDestroyContext");
  int (*setCurrentContext)(void* context) = library.find("CGLSetCurrentContext");
};

class CglContext final : public OffscreenContext {
 public:
  CglContext() {
    constexpr int kAllowOfflineRenderers = 96;
    constexpr int kProfile = 99;
    // Always forward-compatible.
    constexpr int kCoreProfile41 = 0x4100;
    constexpr std::array kAttributes{kProfile, kCoreProfile41, kAllowOfflineRenderers, 0};
    void* format = nullptr;
    int count = 0;
    cgl_.choosePixelFormat(kAttributes.data(), &format, &count);
    if (format != nullptr) {
      cgl_.createContext(format, nullptr, &context_);
      cgl_.destroyPixelFormat(format);
    }
    if (context_ == nullptr) failOffscreen("the driver does not offer OpenGL 4.1");
  }

  ~CglContext() override { cgl_.destroyContext(context_); }

  void bind() override {
    if (cgl_.setCurrentContext(context_) != 0) failOffscreen("the driver cannot use its context");
  }

  void unbind() noexcept override { cgl_.setCurrentContext(nullptr); }

 private:
  Cgl cgl_;
  void* context_ = nullptr;
};

}  // namespace

std::unique_ptr<OffscreenContext> OffscreenContext::open() { return std::make_unique<CglContext>(); }

}  // namespace gp

#endif
