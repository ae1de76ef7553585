#pragma once

#include <list>
#include <optional>
#include <variant>

#include "gl/canvas.h"
#include "gl/layer.h"
#include "resources/texture.h"

namespace gp {

/// A script's fragment shader.
class ShaderPass : public Resource {
 public:
  /// Throws std::runtime_error with the driver's log, whose line numbers are those of `source`.
  explicit ShaderPass(const std::string& source)
      : program(gl::shaderSource("post/pass.vert.glsl", ""), gl::shaderSource("post/pass_prelude.glsl", "") + source) {}

  gl::Program program;
};

/// One run of a pass. Pictures have numbers: 0 is the scene, and each other one a layer that steps write and read.
struct PassStep {
  struct Sampled {
    std::shared_ptr<Texture> texture;
    std::optional<gl::Sampling> sampling;
  };
  using Input = std::variant<int, Sampled, std::shared_ptr<CubeTexture>>;

  std::shared_ptr<ShaderPass> pass;
  std::vector<std::pair<std::string, std::vector<float>>> numbers;
  std::vector<std::pair<std::string, std::vector<Input>>> samplers;
  int output = 1;
};

/// The pictures that one renderer's passes work on.
class PassChain : public Resource {
 public:
  /// A transparent canvas like `destination`, for the scene.
  gl::Canvas& begin(const gl::Canvas& destination);
  /// Runs the steps, and blends the last over `destination`, which is first filled with `fill` if there is one.
  void finish(gl::Device& device, std::span<const PassStep> steps, gl::Canvas& destination, std::optional<vec4> fill);

  [[nodiscard]] size_t byteSize() const override;

 private:
  struct Pictures {
    gl::Canvas scene;
    std::map<int, gl::Layer> layers;
  };

  GLuint nameOf(gl::Device& device, const PassStep::Input& input);
  void use(gl::Device& device, const PassStep& step);

  /// For each of the last few destinations, the newest first.
  std::list<Pictures> recent_;
};

}  // namespace gp
