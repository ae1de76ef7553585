#pragma once

#include <list>

#include "post/pass_step.h"
#include "post/scene_picture.h"

namespace gp {

/// The pictures that one renderer's effects and passes work on.
class PassChain : public Resource {
 public:
  /// Where the result goes.
  struct Output {
    gl::Canvas& canvas;
    /// The bottom left corner and the size, in pixels.
    glm::ivec4 viewport;
    /// What the viewport is filled with first, if anything.
    std::optional<vec4> fill;
    /// Whether the rest of the canvas is filled too.
    bool fillsAll;
    /// The viewport's height in the units that scripts use.
    float unitsHigh;
  };

  /// Somewhere to draw the scene.
  ScenePicture& begin(const ScenePicture::Form& form);
  /// Runs the steps, and blends the last picture over the output.
  void finish(gl::Device& device, const View& view, std::span<const PassStep> steps, const Output& output);

  [[nodiscard]] size_t byteSize() const override;

 private:
  struct Pictures {
    explicit Pictures(const ScenePicture::Form& form) : scene(form) {}

    ScenePicture scene;
    std::map<int, gl::Layer> layers;
  };

  GLuint nameOf(gl::Device& device, const PassStep::Input& input);
  [[nodiscard]] glm::ivec2 sizeOf(const PassStep& step) const;
  void use(gl::Device& device, const View& view, const PassStep& step, const Output& output);

  /// For each of the last few forms, the newest first.
  std::list<Pictures> recent_;
};

}  // namespace gp
