#include "platform/offscreen/offscreen_context.h"

#ifdef _WIN32

#include <array>
#include <type_traits>

#include "platform/system/shared_library.h"
#include "platform/system/win32.h"

namespace gp {
namespace {

/// Not libepoxy's: once it sees a change of context it dispatches through tables that only its DLL sets up.
struct Wgl {
  SharedLibrary library{{{"opengl32.dll"}, "a part of Windows"}, "drawing needs OpenGL"};
  decltype(&wglCreateContext) createContext = library.find("wglCreateContext");
  decltype(&wglDeleteContext) deleteContext = library.find("wglDeleteContext");
  decltype(&wglMakeCurrent) makeCurrent = library.find("wglMakeCurrent");
  decltype(&wglGetProcAddress) getProcAddress = library.find("wglGetProcAddress");
};

using HiddenWindow = std::unique_ptr<std::remove_pointer_t<HWND>, decltype(&DestroyWindow)>;

HiddenWindow createHiddenWindow() {
  const WNDCLASSW kind{.style = CS_OWNDC,
                       .lpfnWndProc = DefWindowProcW,
                       .hInstance = GetModuleHandleW(nullptr),
                       .lpszClassName = L"GamePlayerOffscreen"};
  // It fails from the second time on, to no harm.
  RegisterClassW(&kind);
  HWND window = CreateWindowExW(0, kind.lpszClassName, L"", WS_POPUP | WS_CLIPCHILDREN | WS_CLIPSIBLINGS, 0, 0, 1, 1,
                                nullptr, nullptr, kind.hInstance, nullptr);
  if (window == nullptr) throw std::runtime_error("cannot draw without a window: this session has no desktop");
  return {window, DestroyWindow};
}

/// Windows has no context without a window, so this has one that is never shown.
class WglContext final : public OffscreenContext {
 public:
  WglContext() {
    const PIXELFORMATDESCRIPTOR format{.nSize = sizeof(format),
                                       .nVersion = 1,
                                       .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                       .iPixelType = PFD_TYPE_RGBA,
                                       .cColorBits = 24};
    if (!SetPixelFormat(device_, ChoosePixelFormat(device_, &format), &format))
      failOffscreen("the driver has no OpenGL");
    context_ = createCoreContext();
    if (context_ == nullptr) failOffscreen("the driver does not offer OpenGL 4.1");
  }

  ~WglContext() override { wgl_.deleteContext(context_); }

  void bind() override {
    if (!wgl_.makeCurrent(device_, context_)) failOffscreen("the driver cannot use its context");
  }

  void unbind() noexcept override { wgl_.makeCurrent(nullptr, nullptr); }

  /// A program that sends a message to all windows waits for each.
  void answerSystem() override {
    MSG message{};
    while (PeekMessageW(&message, window_.get(), 0, 0, PM_REMOVE)) DispatchMessageW(&message);
  }

 private:
  /// The function that makes one is to be had only while a context of the old kind is current.
  HGLRC createCoreContext() {
    constexpr int kMajorVersion = 0x2091;
    constexpr int kMinorVersion = 0x2092;
    constexpr int kProfile = 0x9126;
    constexpr int kCoreProfile = 1;
    constexpr std::array kAttributes{kMajorVersion, 4, kMinorVersion, 1, kProfile, kCoreProfile, 0};
    HGLRC old = wgl_.createContext(device_);
    if (old == nullptr) return nullptr;
    wgl_.makeCurrent(device_, old);
    using Create = HGLRC (*)(HDC, HGLRC, const int*);
    const Create create =
        SharedLibrary::Symbol{reinterpret_cast<void*>(wgl_.getProcAddress("wglCreateContextAttribsARB"))};
    HGLRC core = create != nullptr ? create(device_, nullptr, kAttributes.data()) : nullptr;
    unbind();
    wgl_.deleteContext(old);
    return core;
  }

  Wgl wgl_;
  HiddenWindow window_ = createHiddenWindow();
  HDC device_ = GetDC(window_.get());
  HGLRC context_ = nullptr;
};

}  // namespace

std::unique_ptr<OffscreenContext> OffscreenContext::open() { return std::make_unique<WglContext>(); }

}  // namespace gp

#endif
