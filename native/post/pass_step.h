#pragma once

#include <optional>
#include <span>
#include <variant>

#include "gl/texture.h"
#include "resources/texture.h"
#include "scene/item.h"

namespace gp {

/// A fragment shader that covers a picture.
class ShaderPass : public Resource {
 public:
  /// A script's. Throws std::runtime_error with the driver's log, whose line numbers are those of `source`.
  ShaderPass(const std::string& source, const std::string& defines)
      : own_(std::in_place, gl::shaderSource("post/pass.vert.glsl", ""),
             gl::shaderSource("post/pass_prelude.glsl", defines) + "#line 1\n" + source),
        program_(&*own_) {}
  /// One of the engine's, which others use too, so each run must set all its uniforms.
  explicit ShaderPass(gl::Program& shared) : program_(&shared) {}

  gl::Program& program() { return *program_; }

 private:
  std::optional<gl::Program> own_;
  gl::Program* program_;
};

/// Floats for a pass to read, four to a texel.
class FloatTable : public Resource {
 public:
  FloatTable(glm::ivec2 size, std::span<const float> values) : bytes_(values.size_bytes()) {
    require(values.size() == size_t{4} * size.x * size.y, "a table needs four numbers for each texel");
    gl::allocate(texture_, GL_RGBA32F, size.x, size.y);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.x, size.y, GL_RGBA, GL_FLOAT, values.data());
  }

  GLuint name() { return texture_.name(); }
  [[nodiscard]] size_t byteSize() const override { return bytes_; }

 private:
  gl::Texture texture_;
  size_t bytes_;
};

/// Makes one picture. Pictures have numbers: 0 is the scene, and each other one a layer that steps write and read.
struct PassStep {
  enum class Kind { Shader, Mask, ToneMapping };
  struct Sampled {
    std::shared_ptr<Texture> texture;
    std::optional<gl::Sampling> sampling;
  };
  using Input = std::variant<int, Sampled, std::shared_ptr<CubeTexture>, std::shared_ptr<FloatTable>>;

  Kind kind = Kind::Shader;
  std::shared_ptr<ShaderPass> pass;
  /// What a mask shows.
  std::vector<const Item*> items;
  std::vector<std::pair<std::string, std::vector<float>>> numbers;
  std::vector<std::pair<std::string, std::vector<Input>>> samplers;
  int output = 1;
  /// The size of the output, as a share of the scene's.
  float scale = 1;
};

}  // namespace gp
