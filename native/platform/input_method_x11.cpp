#include "platform/input_method.h"

#ifdef __linux__

#include <dlfcn.h>

#include <utility>

// Weak, since a GLFW that is built for Wayland alone has neither.
extern "C" [[gnu::weak]] void* glfwGetX11Display();
extern "C" [[gnu::weak]] unsigned long glfwGetX11Window(GLFWwindow* window);

namespace gp {
namespace {

constexpr int kXKeyPress = 2;

/// The layout of `XKeyEvent`. Xlib's headers stay out, as their macros would reach every file of this folder's unit.
struct XlibKeyEvent {
  int type;
  unsigned long serial;
  int isSent;
  void* display;
  unsigned long window, root, subwindow, time;
  int x, y, rootX, rootY;
  unsigned state, keycode;
};

/// Xlib's chain of event filters. Its input methods join the chain through these exports, which no header declares.
struct XlibFilters {
  using Filter = int (*)(void* display, unsigned long window, XlibKeyEvent* event, void* data);

  int (*run)(XlibKeyEvent* event, unsigned long window) = nullptr;
  void (*add)(void* display, unsigned long window, int firstType, int lastType, Filter filter, void* data) = nullptr;
  void (*remove)(void* display, unsigned long window, Filter filter, void* data) = nullptr;

  /// Looks in the Xlib that GLFW has loaded.
  bool find() {
    const std::unique_ptr<void, int (*)(void*)> xlib(dlopen("libX11.so.6", RTLD_LAZY | RTLD_NOLOAD), dlclose);
    if (!xlib) return false;
    run = reinterpret_cast<decltype(run)>(dlsym(xlib.get(), "XFilterEvent"));
    add = reinterpret_cast<decltype(add)>(dlsym(xlib.get(), "_XRegisterFilterByType"));
    remove = reinterpret_cast<decltype(remove)>(dlsym(xlib.get(), "_XUnregisterFilter"));
    return run != nullptr && add != nullptr && remove != nullptr;
  }
};

/// GLFW hands each event to `XFilterEvent`, which asks only the window's newest filter. This keeps itself the newest,
/// and steps aside for a moment to ask the input method's filter, whose answer it passes on.
class X11InputMethodWatch final : public InputMethodWatch {
 public:
  X11InputMethodWatch(const XlibFilters& filters, void* display, unsigned long window, Listener listener)
      : filters_(filters), display_(display), window_(window), listener_(std::move(listener)) {
    join();
  }

  ~X11InputMethodWatch() override { leave(); }

  void renew() override {
    leave();
    join();
  }

 private:
  static int filter(void* /*display*/, unsigned long window, XlibKeyEvent* event, void* data) {
    auto& self = *static_cast<X11InputMethodWatch*>(data);
    // An input method may write over the event.
    FilteredPress press{.scancode = static_cast<int>(event->keycode), .time = event->time};
    self.leave();
    const int answer = self.filters_.run(event, window);
    self.join();
    press.isTaken = answer != 0;
    self.listener_(press);
    return answer;
  }

  void join() { filters_.add(display_, window_, kXKeyPress, kXKeyPress, filter, this); }
  void leave() { filters_.remove(display_, window_, filter, this); }

  XlibFilters filters_;
  void* display_;
  unsigned long window_;
  Listener listener_;
};

}  // namespace

std::unique_ptr<InputMethodWatch> watchInputMethod(GLFWwindow* window, const InputMethodWatch::Listener& listener) {
  void* display = &glfwGetX11Display != nullptr ? glfwGetX11Display() : nullptr;
  XlibFilters filters;
  if (display == nullptr || !filters.find()) return nullptr;
  return std::make_unique<X11InputMethodWatch>(filters, display, glfwGetX11Window(window), listener);
}

}  // namespace gp

#else

namespace gp {

std::unique_ptr<InputMethodWatch> watchInputMethod(GLFWwindow* /*window*/, const InputMethodWatch::Listener&) {
  return nullptr;
}

}  // namespace gp

#endif
