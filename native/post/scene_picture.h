#pragma once

#include "gl/canvas.h"
#include "gl/layer.h"
#include "render/renderer.h"

namespace gp {

/// The program of a shader that includes post/pass_prelude.glsl, in use.
gl::Program& usePassProgram(gl::Device& device, std::string_view file, const std::string& defines = "");

/// Covers the viewport with a part of a picture: its bottom left corner and its size, as shares.
void stretch(gl::Device& device, GLuint picture, vec4 part = vec4(0, 0, 1, 1));

/// A scene that is drawn aside, and what passes read of it.
class ScenePicture {
 public:
  struct Form {
    glm::ivec2 size;
    int samples;
    /// Whether it is drawn with no curve, in floats.
    bool holdsLight;
    bool operator==(const Form&) const = default;
  };
  /// What an earlier call has left where the picture will go.
  struct Beneath {
    gl::Canvas& canvas;
    vec4 part;
  };

  explicit ScenePicture(const Form& form)
      : form_(form), canvas_(form.samples, form.holdsLight ? GL_RGBA16F : GL_SRGB8_ALPHA8, true) {}

  void draw(gl::Device& device, Renderer& renderer, const Scene& scene, const View& view, ToneMapping toneMapping,
            RenderOptions options, const std::optional<Beneath>& beneath);

  /// For drawing on it without `draw`.
  gl::Canvas& canvas() { return canvas_; }
  /// With one sample a pixel.
  [[nodiscard]] GLuint color() const { return color_; }
  /// Distances along the view, which are worked out at the first call after `draw`.
  GLuint distances(gl::Device& device, const View& view);
  /// Draws post/mask.frag.glsl for these items on `layer`.
  void drawMask(gl::Device& device, const View& view, std::span<const Item* const> items, gl::Layer& layer);
  /// The program that turns light into colours, in use. It lacks only its `inputTexture`.
  gl::Program& useToneMapping(gl::Device& device);

  [[nodiscard]] const Form& form() const { return form_; }
  [[nodiscard]] size_t byteSize() const;

 private:
  [[nodiscard]] std::string defines() const;
  void drawPlainBackground(gl::Device& device, Background& background, const View& view);
  GLuint backdropOver(gl::Device& device, const Beneath& beneath);

  Form form_;
  gl::Canvas canvas_;
  ToneMapping toneMapping_;
  GLuint color_ = 0;
  /// Whether `background_` holds a background that is shown as it is. The canvas's alpha then leaves it out.
  bool hasPlainBackground_ = false;
  bool hasDistances_ = false;
  gl::Layer light_;
  gl::Layer background_;
  gl::Layer backdrop_;
  gl::Layer distances_;
  std::optional<gl::Canvas> masked_;
  DrawList maskedItems_;
  /// As the scene was drawn, so that a mask has the same outline.
  std::optional<LevelRule> levelRule_;
};

}  // namespace gp
