#pragma once

#include <map>
#include <string>
#include <string_view>

namespace gp::gl {

/// The files under native/shaders by relative path, which the build embeds.
const std::map<std::string_view, std::string_view>& embeddedShaders();

/// The whole text of a stage: the version, `defines`, then `file` with each `#include "path"` expanded once.
std::string shaderSource(std::string_view file, std::string_view defines);
/// That of `name.geom.glsl`, which runs before `name.frag.glsl` wherever that does. Empty if there is none.
std::string geometrySourceFor(std::string_view fragmentFile, std::string_view defines);

/// A set of `#define`s with a small number that stands for it, so that finding a program compares no text.
class Features {
 public:
  Features() = default;
  explicit Features(std::string defines);

  [[nodiscard]] const std::string& defines() const { return defines_; }
  [[nodiscard]] int id() const { return id_; }

 private:
  std::string defines_;
  int id_ = 0;
};

inline std::string define(std::string_view name, std::string_view value = "") {
  return "#define " + std::string(name) + " " + std::string(value) + "\n";
}
inline std::string define(std::string_view name, size_t value) { return define(name, std::to_string(value)); }
inline std::string defineIf(bool condition, std::string_view name) { return condition ? define(name) : ""; }

}  // namespace gp::gl
