#include "platform/offscreen/offscreen_context.h"

#if !defined(_WIN32) && !defined(__APPLE__)

#include <epoxy/egl.h>

#include <array>

#include "platform/system/shared_library.h"

namespace gp {
namespace {

bool hasClientExtension(const char* name) {
  const char* extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
  return extensions != nullptr && epoxy_extension_in_string(extensions, name);
}

EGLDisplay initializedDisplay(EGLenum platform, void* device) {
  EGLDisplay display = eglGetPlatformDisplayEXT(platform, device, nullptr);
  const bool works = display != EGL_NO_DISPLAY && eglInitialize(display, nullptr, nullptr) == EGL_TRUE;
  return works ? display : EGL_NO_DISPLAY;
}

/// Mesa's surfaceless platform, or else the first device that works, which is how other drivers go without a display.
EGLDisplay findDisplay() {
  // libepoxy aborts on a call that nothing provides, so each is checked for first.
  if (!hasLibrary("libEGL.so.1")) failOffscreen("libEGL.so.1 does not load");
  if (hasClientExtension("EGL_MESA_platform_surfaceless")) {
    if (EGLDisplay display = initializedDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr)) return display;
  }
  if (hasClientExtension("EGL_EXT_platform_device") && hasClientExtension("EGL_EXT_device_enumeration")) {
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    eglQueryDevicesEXT(static_cast<EGLint>(devices.size()), devices.data(), &count);
    for (EGLint i = 0; i < count; ++i) {
      if (EGLDisplay display = initializedDisplay(EGL_PLATFORM_DEVICE_EXT, devices.at(i))) return display;
    }
  }
  failOffscreen("EGL finds no driver");
}

/// Never terminated: EGL gives the whole process one display, and counts no references to it.
EGLDisplay sharedDisplay() {
  static EGLDisplay display = findDisplay();
  return display;
}

EGLContext createContext(EGLDisplay display) {
  constexpr std::array<EGLint, 5> kConfig{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                                          EGL_NONE};
  constexpr std::array<EGLint, 7> kContext{
      EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 1, EGL_CONTEXT_OPENGL_PROFILE_MASK,
      EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
  EGLConfig config = nullptr;
  EGLint count = 0;
  eglChooseConfig(display, kConfig.data(), &config, 1, &count);
  if (count == 0 || eglBindAPI(EGL_OPENGL_API) != EGL_TRUE) failOffscreen("the driver has no desktop OpenGL");
  EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, kContext.data());
  if (context == EGL_NO_CONTEXT) failOffscreen("the driver does not offer OpenGL 4.1");
  return context;
}

/// Needs no display server.
class EglContext final : public OffscreenContext {
 public:
  ~EglContext() override { eglDestroyContext(display_, context_); }

  void bind() override {
    if (eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) != EGL_TRUE) {
      failOffscreen("the driver cannot use a context that has no surface");
    }
  }

  void unbind() noexcept override { eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT); }

 private:
  EGLDisplay display_ = sharedDisplay();
  EGLContext context_ = createContext(display_);
};

}  // namespace

std::unique_ptr<OffscreenContext> OffscreenContext::open() { return std::make_unique<EglContext>(); }

}  // namespace gp

#endif
