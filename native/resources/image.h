#pragma once

#include <array>
#include <optional>

#include "core/intern.h"
#include "resources/texture.h"

namespace gp {

/// Pixels that many can share. Once uploaded as they are, they are kept by the driver alone.
class Image : public Texture {
 public:
  explicit Image(Bitmap bitmap) { replace(std::move(bitmap)); }

  [[nodiscard]] int width() const { return bitmap_.width; }
  [[nodiscard]] int height() const { return bitmap_.height; }
  [[nodiscard]] glm::ivec2 size() const override { return {width(), height()}; }
  [[nodiscard]] size_t byteSize() const override { return size_t{4} * width() * height(); }
  [[nodiscard]] std::optional<ContentKey> contentKey() const override { return content; }
  Bitmap bitmap();
  /// Empty once it is uploaded.
  [[nodiscard]] std::span<const uint8_t> pixels() const { return bitmap_.pixels; }
  /// Only for an image that is not in the library, where its content is its name.
  void replace(Bitmap bitmap);

  bool uploadSome(gl::Device& device, Encoding encoding) override;
  GLuint glName(gl::Device& device, Encoding encoding) override;

  /// Its name in the library, if it is there and so never changes.
  std::optional<ContentKey> content;

 private:
  /// The texture of one encoding, and how far its upload has come.
  struct Upload {
    gl::Texture texture;
    /// The level being sent, unless that is `bitmap_` itself, and the one being made from it.
    Bitmap current;
    Bitmap next;
    int level = 0;
    int row = 0;
    bool scaledDown = false;
    bool done = false;
  };

  /// An opaque image is premultiplied as it is.
  Encoding storedAs(Encoding encoding);
  void begin(gl::Device& device, Encoding encoding, Upload& upload);
  void finish(Upload& upload);

  Bitmap bitmap_;
  std::array<Upload, 3> uploads_;
  /// Unknown until a material needs its alpha.
  std::optional<bool> isOpaque_;
};

class CubeImage : public CubeTexture {
 public:
  /// +X, −X, +Y, −Y, +Z, −Z: square, and of one size.
  explicit CubeImage(std::array<Bitmap, 6> faces);

  [[nodiscard]] size_t byteSize() const override { return size_t{24} * faces_[0].width * faces_[0].height; }
  [[nodiscard]] std::optional<ContentKey> contentKey() const override { return content_; }
  GLuint glName(gl::Device& device) override;

 private:
  ContentKey content_;
  std::array<Bitmap, 6> faces_;
  gl::Texture texture_;
};

}  // namespace gp
