#include "platform/keyboard.h"

#include <algorithm>
#include <array>
#include <utility>

#include "platform/glfw_library.h"
#include "platform/key_names.h"

namespace gp {
namespace {

/// More keys than anybody types while an input method makes up its mind.
constexpr size_t kRememberedPresses = 64;

int modifierBitOf(int key) {
  if (key == GLFW_KEY_LEFT_SHIFT || key == GLFW_KEY_RIGHT_SHIFT) return GLFW_MOD_SHIFT;
  if (key == GLFW_KEY_LEFT_CONTROL || key == GLFW_KEY_RIGHT_CONTROL) return GLFW_MOD_CONTROL;
  if (key == GLFW_KEY_LEFT_ALT || key == GLFW_KEY_RIGHT_ALT) return GLFW_MOD_ALT;
  if (key == GLFW_KEY_LEFT_SUPER || key == GLFW_KEY_RIGHT_SUPER) return GLFW_MOD_SUPER;
  return 0;
}

std::string utf8Of(char32_t codePoint) {
  constexpr std::array<char32_t, 4> kLeadBits{0x00, 0xC0, 0xE0, 0xF0};
  size_t following = 0;
  for (const char32_t limit : {0x80U, 0x800U, 0x10000U}) following += codePoint >= limit ? 1 : 0;
  std::string text(1, static_cast<char>(kLeadBits.at(following) | (codePoint >> (6 * following))));
  while (following-- > 0) text += static_cast<char>(0x80U | ((codePoint >> (6 * following)) & 0x3FU));
  return text;
}

/// What the layout has on a key. It stands only where no character follows, as with Ctrl held.
std::string layoutMeaning(int key, int scancode, int mods) {
  const char* name = glfwGetKeyName(key, scancode);
  std::string meaning = name != nullptr ? name : "Unidentified";
  const bool isCapital = ((mods & GLFW_MOD_SHIFT) != 0) != ((mods & GLFW_MOD_CAPS_LOCK) != 0);
  if (isCapital && meaning.size() == 1 && meaning[0] >= 'a' && meaning[0] <= 'z') {
    meaning[0] = static_cast<char>(meaning[0] - 'a' + 'A');
  }
  return meaning;
}

void setMeaning(SurfaceEvent& event, const std::string& meaning) {
  for (auto& [name, value] : event.fields) {
    if (name == "key") value = meaning;
  }
}

}  // namespace

void Keyboard::onKey(int key, int scancode, int action, int mods) {
  // X11 tells the modifiers as they were before the event, so a modifier key's own bit is worked out here.
  if (action == GLFW_RELEASE) {
    release(key, scancode, mods & ~modifierBitOf(key));
  } else {
    press(key, scancode, mods | modifierBitOf(key));
  }
}

void Keyboard::press(int key, int scancode, int mods) {
  mods_ = mods;
  const std::string fixed = fixedDomKey(key, (mods & GLFW_MOD_NUM_LOCK) != 0);
  const HeldKey pressed{key, fixed.empty() ? layoutMeaning(key, scancode, mods) : fixed, fixed.empty()};
  lastPressed_ = scancode;
  const bool repeats = !held_.insert_or_assign(scancode, pressed).second;
  const FilteredPress filtered = std::exchange(lastFiltered_, {});
  const bool isTaken = filtered.isTaken && filtered.scancode == scancode;
  events_->push_back(event(isTaken ? "keyTaken" : "keyDown", pressed, repeats));
  if (isTaken) taken_.push_back({filtered, events_->back()});
  if (taken_.size() > kRememberedPresses) taken_.pop_front();
}

void Keyboard::onFiltered(const FilteredPress& press) {
  lastFiltered_ = press;
  if (press.isTaken) return;
  // GLFW takes a press that comes back for a duplicate, and keeps quiet about it.
  const auto first = std::ranges::find_if(taken_, [&press](const TakenPress& taken) {
    return taken.press.scancode == press.scancode && taken.press.time == press.time;
  });
  if (first == taken_.end()) return;
  // If nothing has happened since, the detour need not show.
  const bool isLast = !events_->empty() && events_->back().type == "keyTaken" && first + 1 == taken_.end();
  if (!isLast) events_->push_back(first->event);
  events_->back().type = isLast ? "keyDown" : "keyReturned";
  lastPressed_ = press.scancode;
  taken_.erase(first);
}

void Keyboard::release(int key, int scancode, int mods) {
  const auto released = held_.extract(scancode);
  mods_ = mods;
  // The other Shift, say, may still be down.
  for (const auto& other : held_) mods_ |= modifierBitOf(other.second.glfwKey) & modifierBitOf(key);
  if (released) events_->push_back(event("keyUp", released.mapped(), false));
}

void Keyboard::onCharacter(char32_t codePoint) {
  const std::string text = utf8Of(codePoint);
  // Only the character tells what Shift, AltGr or an accent made of the key that has just gone down.
  const auto cause = held_.find(lastPressed_);
  const std::string last = events_->empty() ? "" : events_->back().type;
  const bool followsPress = last == "keyDown" || last == "keyTaken";
  if (followsPress && cause != held_.end() && cause->second.dependsOnLayout) {
    cause->second.meaning = text;
    setMeaning(events_->back(), text);
  } else if (last == "keyReturned") {
    setMeaning(events_->back(), text);
  }
  events_->push_back({"char", {{"text", text}}});
}

void Keyboard::onBlur() {
  mods_ = 0;
  for (const auto& key : std::exchange(held_, {})) events_->push_back(event("keyUp", key.second, false));
  events_->push_back({"blur", {}});
}

SurfaceEvent Keyboard::withModifiers(SurfaceEvent event) const {
  event.fields.emplace_back("shiftKey", (mods_ & GLFW_MOD_SHIFT) != 0);
  event.fields.emplace_back("ctrlKey", (mods_ & GLFW_MOD_CONTROL) != 0);
  event.fields.emplace_back("altKey", (mods_ & GLFW_MOD_ALT) != 0);
  event.fields.emplace_back("metaKey", (mods_ & GLFW_MOD_SUPER) != 0);
  return event;
}

SurfaceEvent Keyboard::event(const char* type, const HeldKey& key, bool repeat) const {
  return withModifiers({type, {{"code", domCode(key.glfwKey)}, {"key", key.meaning}, {"repeat", repeat}}});
}

}  // namespace gp
