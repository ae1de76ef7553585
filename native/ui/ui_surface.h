#pragma once

#include "gl/canvas.h"
#include "resources/render_target.h"

namespace gp {

/// In pixels from the top left.
struct PixelRect {
  glm::ivec2 origin;
  glm::ivec2 size;
};

/// The painted pixels of one area of the GUI.
class UiSurface : public Resource {
 public:
  /// `pixels` are premultiplied sRGB, top row first. A new size loses what lies outside `changed`.
  void update(gl::Device& device, glm::ivec2 size, std::span<const uint8_t> pixels, const PixelRect& changed);
  void draw(gl::Device& device, gl::Canvas& frame, glm::ivec2 origin);

  [[nodiscard]] size_t byteSize() const override { return size_t{4} * size_.x * size_.y; }

 private:
  gl::Texture texture_;
  glm::ivec2 size_{0};
};

/// Lays what has been drawn on a viewer's target over the frame, within `clip`.
void drawViewer(gl::Device& device, gl::Canvas& frame, RenderTarget& target, glm::ivec2 origin, const PixelRect& clip);

}  // namespace gp
