#pragma once

#include "resources/image.h"

namespace gp {

enum class BlockFormat { Bc1, Bc2, Bc3, Bc4, Bc5, Bc6h, Bc7 };

/// Blocks of 4×4 texels that the driver samples as they are. A use that they cannot serve gets a plain copy.
class CompressedImage : public Texture {
 public:
  static bool isSupported(const gl::Device& device, BlockFormat format, glm::ivec2 size);

  /// `blocks` holds `levels` mipmaps, from the largest down.
  CompressedImage(BlockFormat format, glm::ivec2 size, int levels, std::vector<uint8_t> blocks);

  [[nodiscard]] glm::ivec2 size() const override { return size_; }
  [[nodiscard]] size_t byteSize() const override { return 2 * blocks_.size(); }
  [[nodiscard]] bool isHdr() const override { return format_ == BlockFormat::Bc6h; }
  [[nodiscard]] std::optional<ContentKey> contentKey() const override {
    return ContentKey().add(format_, size_.x, size_.y).addAll(blocks_);
  }
  /// Whether it is read with a blue of 0, so that a normal's z must be worked out.
  [[nodiscard]] bool lacksBlue() const { return format_ == BlockFormat::Bc5; }

  GLuint glName(gl::Device& device, Encoding encoding) override;
  /// The largest level, as the driver decodes it.
  Bitmap bitmap(gl::Device& device);

 private:
  [[nodiscard]] size_t levelBytes(int level) const;
  gl::Texture& uploaded(gl::Device& device, bool isSrgb);
  Image& plain(gl::Device& device);

  BlockFormat format_;
  glm::ivec2 size_;
  int levels_;
  std::vector<uint8_t> blocks_;
  /// Linear, and sRGB.
  std::array<gl::Texture, 2> textures_;
  std::unique_ptr<Image> plain_;
  /// Unknown until a material needs its alpha.
  std::optional<bool> isOpaque_;
};

}  // namespace gp
