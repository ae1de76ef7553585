#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "gl/device.h"
#include "resources/texture.h"

namespace gp {

/// A script's GLSL for the two hooks of a material, and the programs that are made with it.
class HookCode {
 public:
  /// HookSources in src/common/addon/hooks.ts.
  struct Sources {
    std::string vertex;
    std::string surface;
    bool discards = false;
  };
  using Variant = std::array<const gl::Features*, 3>;

  /// Throws std::runtime_error with the driver's log.
  explicit HookCode(Sources sources);

  [[nodiscard]] const Sources& sources() const { return sources_; }
  /// A program in which all that the hooks write is used, so that it has each uniform that any variant may have.
  [[nodiscard]] const gl::Program& probe() const { return probe_; }
  /// It may be unfinished. `fragmentFile` must outlive it.
  gl::Program& program(std::string_view fragmentFile, const Variant& features, bool runsSurface);

 private:
  [[nodiscard]] gl::Program link(std::string_view fragmentFile, std::string defines, bool runsSurface) const;

  Sources sources_;
  gl::Program probe_;
  std::map<std::tuple<std::array<int, 3>, std::string_view, bool>, gl::Program> programs_;
};

/// That code with values for its uniforms, which change without making a new material.
class ShaderHooks : public Resource {
 public:
  struct Picture {
    std::shared_ptr<Texture> texture;
    std::optional<gl::Sampling> sampling;
    bool operator==(const Picture&) const = default;
  };
  using Sampled = std::variant<Picture, std::shared_ptr<CubeTexture>>;

  explicit ShaderHooks(std::shared_ptr<HookCode> code) : code_(std::move(code)) {}

  [[nodiscard]] HookCode& code() const { return *code_; }
  /// Gives a uniform of the hooks the value that their source does. Each must be declared before it is set.
  void declare(const std::string& name, bool isInSurface);
  void setNumbers(const std::string& name, std::vector<float> numbers);
  void setTextures(const std::string& name, std::vector<Sampled> textures);
  /// How many texture units the surface hook takes.
  [[nodiscard]] int surfaceSamplers() const { return surfaceSamplers_; }

  void bind(gl::Device& device, const gl::Program& program) const;
  /// Learns what outlines depend on from a program that draws them: the driver has dropped all else.
  void learnFromOutline(const gl::Program& program);
  [[nodiscard]] bool outlineReadsShaderData() const { return outlineReadsShaderData_; }
  /// Grows whenever something changes that an outline has been drawn with.
  [[nodiscard]] uint64_t outlineVersion();
  [[nodiscard]] size_t byteSize() const override;

  /// Why it cannot be drawn, if it cannot.
  std::string fault;

 private:
  struct Uniform {
    std::vector<float> numbers;
    std::vector<Sampled> textures;
    /// The newest among its textures, when last asked.
    uint64_t textureVersion = 0;
    bool shapesOutline = false;
  };

  Uniform& uniform(const std::string& name);

  std::shared_ptr<HookCode> code_;
  std::map<std::string, Uniform> uniforms_;
  int surfaceSamplers_ = 0;
  uint64_t outlineVersion_ = 0;
  bool outlineReadsShaderData_ = false;
};

}  // namespace gp
