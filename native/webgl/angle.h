#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

// All of this is for the GL thread alone.
namespace gp::webgl {

using Int = int32_t;
using Uint = uint32_t;
using Enum = uint32_t;
using Boolean = uint8_t;

/// Loads ANGLE from `folder`, and starts the first of its back ends that works. Later calls do nothing.
void startAngle(const std::string& folder);

/// ANGLE's EGL display, once it has started.
void* angleDisplay();

/// Throws if ANGLE lacks it.
void* angleFunction(const std::string& name);

/// A string as an argument of a template.
template <size_t size>
struct Name {
  constexpr Name(const char (&name)[size]) { std::copy_n(name, size, text); }  // NOLINT
  char text[size]{};                                                           // NOLINT
};

/// Calls `gl<name>`, whose parameters must have the sizes of the arguments. So the build needs none of ANGLE's headers.
template <Name name, class Result = void, class... Arguments>
Result gl(Arguments... arguments) {
  static const auto function = reinterpret_cast<Result (*)(Arguments...)>(angleFunction(std::string("gl") + name.text));
  return function(arguments...);
}

template <Name name, class Result = Uint, class... Arguments>
Result egl(Arguments... arguments) {
  static const auto function =
      reinterpret_cast<Result (*)(Arguments...)>(angleFunction(std::string("egl") + name.text));
  return function(arguments...);
}

/// State that is one integer.
inline Int integerOf(Enum name) {
  Int value = 0;
  gl<"GetIntegervRobustANGLE">(name, 1, nullptr, &value);
  return value;
}

}  // namespace gp::webgl
