#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math.h"
#include "gl/object.h"

namespace gp::gl {

/// Puts back the framebuffer and the viewport that were in use when it was made.
class KeptTarget {
 public:
  KeptTarget() { glGetIntegerv(GL_VIEWPORT, viewport_.data()); }
  KeptTarget(const KeptTarget&) = delete;
  KeptTarget& operator=(const KeptTarget&) = delete;
  ~KeptTarget() {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glViewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
  }

 private:
  GLuint framebuffer_ = limit(GL_DRAW_FRAMEBUFFER_BINDING);
  std::array<GLint, 4> viewport_{};
};

/// Somewhere to draw: colour, by default sRGB, with premultiplied alpha, and depth, multisampled or not.
class Canvas {
 public:
  /// Shaders can read each sample of one that `isReadable`, and its depth.
  explicit Canvas(int samples, GLenum format = GL_SRGB8_ALPHA8, bool isReadable = false);

  /// Starts again from `color`. The clearing is put off, since a background usually makes it needless.
  void reset(int width, int height, vec4 color);
  /// Counts at once if it is blank, and otherwise from the next `reset`.
  void setSamples(int samples);
  /// Binds it for drawing, with its viewport.
  void bind();
  /// As `bind`, for drawing that needs neither depth nor samples. Until something else is drawn, it pays for none.
  void bindFlat();
  /// Binds it as `bind` does, filled with one linear colour.
  void bindAndFill(vec4 color);
  /// Makes what has been drawn readable: as the texture returned, and as the read framebuffer.
  GLuint resolve();
  /// Binds the resolved picture, for last touches that need neither depth nor samples. The next `bind` loses them.
  void bindResolved() {
    resolve();
    glBindFramebuffer(GL_FRAMEBUFFER, single_.name());
  }
  /// A copy of what has been drawn, with mipmaps, to sample while drawing goes on. Leaves the canvas bound.
  GLuint snapshot();
  /// Replaces all of `other`, mixing the stored bytes and not their light, which spares each pixel the sRGB curves.
  /// It waits for the picture and works on the CPU, so it is for a software rasteriser.
  void stretchBytesOver(Canvas& other);
  /// RGBA bytes, top row first.
  void read(std::span<uint8_t> pixels);

  /// Of a readable one that has been bound: multisample textures, or plain ones if it has no samples.
  GLuint colorSamples() { return samples_ > 0 ? readableColor_.name() : color_.name(); }
  GLuint depthSamples() { return readableDepth_.name(); }
  /// How many samples those have, which the driver may have rounded up.
  [[nodiscard]] int storedSamples() const { return storedSamples_; }

  [[nodiscard]] bool isBlank() const { return isBlank_; }
  [[nodiscard]] bool isSrgb() const { return format_ == GL_SRGB8_ALPHA8; }
  [[nodiscard]] int samples() const { return samples_; }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }

 private:
  void allocate();
  void attach(Renderbuffer& buffer, Texture& readable, GLenum format, GLenum attachment);

  int samples_ = 0;
  int nextSamples_ = 0;
  GLenum format_;
  bool isReadable_;
  int storedSamples_ = 0;
  int width_ = 0;
  int height_ = 0;
  vec4 blank_{0};
  bool allocated_ = false;
  bool isBlank_ = true;
  bool resolved_ = false;
  /// The picture is in `single_` alone.
  bool isFlat_ = false;
  Framebuffer single_;
  Texture color_;
  Texture snapshot_;
  Framebuffer multi_;
  Renderbuffer multiColor_;
  Renderbuffer depth_;
  Texture readableColor_;
  Texture readableDepth_;
  std::vector<uint32_t> stretchScratch_;
};

}  // namespace gp::gl
