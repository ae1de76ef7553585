#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "core/intern.h"
#include "core/math.h"
#include "gl/object.h"
#include "gl/shader_source.h"

namespace gp::gl {

/// A linked program. The setters need it in use, and pass over uniforms that this variant does not have.
class Program {
 public:
  /// Throws std::runtime_error with the driver's log.
  Program(const std::string& vertexSource, const std::string& fragmentSource)
      : Program(start(vertexSource, fragmentSource)) {
    finish();
  }
  /// Sets the driver to work, unless the user's cache has the result. It needs `finish` before any other use.
  static Program start(const std::string& vertexSource, const std::string& fragmentSource,
                       const std::string& geometrySource = "");
  /// Whether `finish` would not wait. Only for a driver that compiles in the background.
  [[nodiscard]] bool isCompiled();
  /// Waits for the driver, the first time. Throws as the constructor does.
  Program& finish() {
    if (build_) completeBuild();
    return *this;
  }

  void use() { glUseProgram(program_.name()); }
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }

  /// Sets a uniform of any numeric type, or an array of them, from as many floats as it takes.
  void setFloats(std::string_view name, std::span<const float> values) const;
  void set(std::string_view name, float value) const { setFloats(name, {&value, 1}); }
  template <class Floats>
  void set(std::string_view name, const Floats& value) const {
    setAll(name, std::span<const Floats>(&value, 1));
  }
  template <class Floats>
  void setAll(std::string_view name, std::span<const Floats> values) const {
    static_assert(sizeof(Floats) % sizeof(float) == 0);
    setFloats(name, {reinterpret_cast<const float*>(values.data()), values.size_bytes() / sizeof(float)});
  }
  /// The present value of a numeric uniform; empty for any other.
  [[nodiscard]] std::vector<float> floatsOf(const std::string& name) const;
  /// The last of `samplers` serves all further textures.
  void setTextures(std::string_view name, std::span<const GLuint> textures, std::span<const GLuint> samplers) const;
  void setTextures(std::string_view name, std::span<const GLuint> textures, GLuint sampler = 0) const {
    setTextures(name, textures, {&sampler, 1});
  }
  void setTexture(std::string_view name, GLuint texture, GLuint sampler = 0) const {
    setTextures(name, {&texture, 1}, sampler);
  }

  struct Uniform {
    GLint location = -1;
    GLenum type = 0;
    int count = 1;
    /// The floats in one element; 0 for a sampler.
    int components = 0;
    GLenum textureTarget = 0;
    GLuint unit = 0;
  };
  [[nodiscard]] const Uniform* find(std::string_view name) const;
  [[nodiscard]] std::map<std::string, Uniform> uniforms() const { return {uniforms_.begin(), uniforms_.end()}; }

 private:
  struct NameHash {
    using is_transparent = void;
    size_t operator()(std::string_view name) const { return std::hash<std::string_view>{}(name); }
  };

  struct Build {
    ContentKey key;
    Object<ShaderKind<GL_VERTEX_SHADER>> vertex;
    Object<ShaderKind<GL_FRAGMENT_SHADER>> fragment;
    Object<ShaderKind<GL_GEOMETRY_SHADER>> geometry;
    long timesAsked = 0;
  };

  Program() = default;
  void completeBuild();
  void reflect();

  /// While it is under way.
  std::optional<Build> build_;
  mutable Object<ProgramKind> program_;
  std::unordered_map<std::string, Uniform, NameHash, std::equal_to<>> uniforms_;
};

/// Compiles each variant of the embedded shaders once.
class ProgramCache {
 public:
  /// The file names must outlive the cache.
  Program& get(std::string_view vertexFile, std::string_view fragmentFile, const Features& pass = {},
               const Features& geometry = {}, const Features& material = {}) {
    return start(vertexFile, fragmentFile, pass, geometry, material).finish();
  }
  /// As `get`, but it may be unfinished.
  Program& start(std::string_view vertexFile, std::string_view fragmentFile, const Features& pass,
                 const Features& geometry, const Features& material);
  /// Null unless it has been started.
  Program* find(std::string_view vertexFile, std::string_view fragmentFile, const Features& pass,
                const Features& geometry, const Features& material);

 private:
  using Key = std::tuple<std::array<int, 3>, std::string_view, std::string_view>;
  std::map<Key, Program> programs_;
};

}  // namespace gp::gl
