#pragma once

#include <array>

#include "image/codec.h"
#include "resources/texture.h"

namespace gp {

/// Pixels that never change. Once uploaded they are kept by the driver alone.
class Image : public Texture {
 public:
  explicit Image(Bitmap bitmap);

  [[nodiscard]] int width() const { return bitmap_.width; }
  [[nodiscard]] int height() const { return bitmap_.height; }
  [[nodiscard]] size_t byteSize() const override { return size_t{4} * width() * height(); }
  Bitmap bitmap();
  GLuint glName(gl::Device& device, Encoding encoding) override;

 private:
  Bitmap bitmap_;
  std::array<gl::Texture, 2> textures_;
};

class CubeImage : public CubeTexture {
 public:
  /// +X, −X, +Y, −Y, +Z, −Z: square, and of one size.
  explicit CubeImage(std::array<Bitmap, 6> faces);

  [[nodiscard]] size_t byteSize() const override { return size_t{24} * faces_[0].width * faces_[0].height; }
  GLuint glName(gl::Device& device) override;

 private:
  std::array<Bitmap, 6> faces_;
  gl::Texture texture_;
};

}  // namespace gp
