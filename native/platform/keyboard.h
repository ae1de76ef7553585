#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "platform/input_method.h"
#include "platform/surface.h"

namespace gp {

/// Turns what GLFW says of the keyboard into events with the DOM's names, and knows which modifiers are held.
class Keyboard {
 public:
  /// Appends its events to `events`, which must outlive it.
  explicit Keyboard(std::vector<SurfaceEvent>& events) : events_(&events) {}

  /// Takes the arguments of GLFW's key callback.
  void onKey(int key, int scancode, int action, int mods);
  void onFiltered(const FilteredPress& press);
  void onCharacter(char32_t codePoint);
  /// Releases every held key, as the window will not hear of it going up.
  void onBlur();
  /// Takes GLFW's modifier bits from an event that is not a key's.
  void setModifiers(int mods) { mods_ = mods; }
  [[nodiscard]] SurfaceEvent withModifiers(SurfaceEvent event) const;

 private:
  struct HeldKey {
    int glfwKey = 0;
    /// The DOM's `key`.
    std::string meaning;
    bool dependsOnLayout = false;
  };

  struct TakenPress {
    FilteredPress press;
    SurfaceEvent event;
  };

  void press(int key, int scancode, int mods);
  void release(int key, int scancode, int mods);
  [[nodiscard]] SurfaceEvent event(const char* type, const HeldKey& key, bool repeat) const;

  std::vector<SurfaceEvent>* events_;
  /// By scancode, since the keys that GLFW does not know all share one number.
  std::map<int, HeldKey> held_;
  int lastPressed_ = 0;
  FilteredPress lastFiltered_;
  /// The latest presses that an input method has taken, and may still hand back.
  std::deque<TakenPress> taken_;
  int mods_ = 0;
};

}  // namespace gp
