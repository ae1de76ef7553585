#include "gl/canvas.h"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/check.h"
#include "gl/stretch_bytes.h"
#include "gl/texture.h"

namespace gp::gl {

Canvas::Canvas(int samples, GLenum format, bool isReadable) : format_(format), isReadable_(isReadable) {
  setSamples(samples);
}

void Canvas::setSamples(int samples) {
  nextSamples_ = samples < 2 ? 0 : std::min(samples, limit(GL_MAX_SAMPLES));
  if (isReadable_) {
    nextSamples_ = std::min({nextSamples_, limit(GL_MAX_COLOR_TEXTURE_SAMPLES), limit(GL_MAX_DEPTH_TEXTURE_SAMPLES)});
  }
  if (isBlank_) reset(width_, height_, blank_);
}

void Canvas::reset(int width, int height, vec4 color) {
  if (std::exchange(samples_, nextSamples_) != nextSamples_) {
    allocated_ = false;
    single_ = {};
    multi_ = {};
    multiColor_ = {};
  }
  width = std::max(width, 1);
  height = std::max(height, 1);
  allocated_ = allocated_ && width == width_ && height == height_;
  width_ = width;
  height_ = height;
  blank_ = color;
  isBlank_ = true;
  isFlat_ = false;
}

void Canvas::attach(Renderbuffer& buffer, Texture& readable, GLenum format, GLenum attachment) {
  if (!isReadable_) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer.name());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples_, format, width_, height_);
    return glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
  }
  if (samples_ > 0) {
    edit(GL_TEXTURE_2D_MULTISAMPLE, readable);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, samples_, format, width_, height_, GL_TRUE);
    glGetTexLevelParameteriv(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_SAMPLES, &storedSamples_);
  } else {
    gl::allocate(readable, format, width_, height_);
  }
  glFramebufferTexture(GL_FRAMEBUFFER, attachment, readable.name(), 0);
}

void Canvas::allocate() {
  const int largest = std::min(limit(GL_MAX_RENDERBUFFER_SIZE), limit(GL_MAX_TEXTURE_SIZE));
  const std::string size = std::to_string(width_) + "×" + std::to_string(height_);
  if (width_ > largest || height_ > largest) {
    throw std::invalid_argument("cannot draw at " + size + ": the driver's limit is " + std::to_string(largest));
  }
  gl::allocate(color_, format_, width_, height_);
  glBindFramebuffer(GL_FRAMEBUFFER, single_.name());
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color_.name(), 0);
  if (samples_ > 0) {
    glBindFramebuffer(GL_FRAMEBUFFER, multi_.name());
    attach(multiColor_, readableColor_, format_, GL_COLOR_ATTACHMENT0);
  }
  attach(depth_, readableDepth_, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    glGetError();
    throw std::runtime_error("the driver has no memory for a picture of " + size);
  }
  snapshot_ = {};
  allocated_ = true;
}

void Canvas::bind() {
  if (!allocated_) allocate();
  if (std::exchange(isFlat_, false)) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, single_.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, multi_.name());
    glBlitFramebuffer(0, 0, width_, height_, 0, 0, width_, height_, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  }
  glBindFramebuffer(GL_FRAMEBUFFER, samples_ > 0 ? multi_.name() : single_.name());
  glViewport(0, 0, width_, height_);
  if (isBlank_) glClearBufferfv(GL_COLOR, 0, &blank_.x);
  isBlank_ = false;
  resolved_ = false;
}

void Canvas::bindFlat() {
  if (samples_ == 0 || !(isBlank_ || isFlat_)) return bind();
  if (!allocated_) allocate();
  glBindFramebuffer(GL_FRAMEBUFFER, single_.name());
  glViewport(0, 0, width_, height_);
  if (std::exchange(isBlank_, false)) glClearBufferfv(GL_COLOR, 0, &blank_.x);
  isFlat_ = resolved_ = true;
}

void Canvas::bindAndFill(vec4 color) {
  reset(width_, height_, color);
  bind();
}

GLuint Canvas::resolve() {
  if (isBlank_) bind();
  if (samples_ > 0 && !resolved_) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, multi_.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, single_.name());
    glBlitFramebuffer(0, 0, width_, height_, 0, 0, width_, height_, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  }
  resolved_ = true;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, single_.name());
  return color_.name();
}

GLuint Canvas::snapshot() {
  resolve();
  if (!snapshot_.exists()) gl::allocate(snapshot_, format_, width_, height_);
  edit(GL_TEXTURE_2D, snapshot_);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, width_, height_);
  glGenerateMipmap(GL_TEXTURE_2D);
  setFilter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
  bind();
  return snapshot_.name();
}

void Canvas::stretchBytesOver(Canvas& other) {
  resolve();
  const size_t count = static_cast<size_t>(width_) * height_;
  stretchScratch_.resize(count + static_cast<size_t>(other.width_) * other.height_);
  const std::span<uint32_t> stretched = std::span(stretchScratch_).subspan(count);
  glReadPixels(0, 0, width_, height_, GL_RGBA, GL_UNSIGNED_BYTE, stretchScratch_.data());
  stretchBytes(stretchScratch_, {width_, height_}, stretched, {other.width_, other.height_});

  other.reset(other.width_, other.height_, other.blank_);
  // Every pixel is about to be replaced, so nothing need be cleared.
  other.isBlank_ = false;
  other.isFlat_ = other.samples_ > 0;
  other.bindFlat();
  edit(GL_TEXTURE_2D, other.color_);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, other.width_, other.height_, GL_RGBA, GL_UNSIGNED_BYTE, stretched.data());
}

void Canvas::read(std::span<uint8_t> pixels) {
  const size_t stride = static_cast<size_t>(width_) * 4;
  require(pixels.size() == stride * height_, "the array must hold four bytes for each pixel");
  resolve();
  glReadPixels(0, 0, width_, height_, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  for (size_t top = 0, bottom = height_ - 1; top < bottom; top++, bottom--) {
    std::ranges::swap_ranges(pixels.subspan(top * stride, stride), pixels.subspan(bottom * stride, stride));
  }
}

}  // namespace gp::gl
