#include "gl/shader_source.h"

#include <mutex>
#include <set>
#include <stdexcept>

namespace gp::gl {
namespace {

void expand(std::string_view file, std::set<std::string_view>& included, std::string& out) {
  constexpr std::string_view kDirective = "#include \"";
  if (!included.insert(file).second) return;
  const auto found = embeddedShaders().find(file);
  if (found == embeddedShaders().end()) throw std::logic_error("no shader is named " + std::string(file));
  std::string_view rest = found->second;
  for (size_t at = rest.find(kDirective); at != std::string_view::npos; at = rest.find(kDirective)) {
    out += rest.substr(0, at);
    rest.remove_prefix(at + kDirective.size());
    const size_t end = rest.find('"');
    expand(rest.substr(0, end), included, out);
    rest.remove_prefix(end + 1);
  }
  out += rest;
}

}  // namespace

std::string shaderSource(std::string_view file, std::string_view defines) {
  std::string out = "#version 410 core\n" + std::string(defines);
  std::set<std::string_view> included;
  expand(file, included, out);
  return out;
}

std::string geometrySourceFor(std::string_view fragmentFile, std::string_view defines) {
  const std::string file = std::string(fragmentFile.substr(0, fragmentFile.rfind(".frag.glsl"))) + ".geom.glsl";
  return embeddedShaders().contains(file) ? shaderSource(file, defines) : "";
}

Features::Features(std::string defines) : defines_(std::move(defines)) {
  static std::mutex mutex;
  static std::map<std::string, int> ids{{"", 0}};
  const std::scoped_lock lock(mutex);
  id_ = ids.try_emplace(defines_, static_cast<int>(ids.size())).first->second;
}

}  // namespace gp::gl
