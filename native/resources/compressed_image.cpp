#include "resources/compressed_image.h"

#include <bit>
#include <cmath>

#include "gl/texture.h"

namespace gp {
namespace {

struct BlockLayout {
  size_t bytes;
  GLenum linear;
  /// GL_NONE where there is none.
  GLenum srgb;
};

const BlockLayout& layoutOf(BlockFormat format) {
  static constexpr std::array<BlockLayout, 7> kLayouts{{
      {8, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT},
      {16, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT},
      {16, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT},
      {8, GL_COMPRESSED_RED_RGTC1, GL_NONE},
      {16, GL_COMPRESSED_RG_RGTC2, GL_NONE},
      {16, GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, GL_NONE},
      {16, GL_COMPRESSED_RGBA_BPTC_UNORM, GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM},
  }};
  return kLayouts[static_cast<size_t>(format)];
}

/// The z of a unit normal whose x and y are these bytes.
uint8_t blueOfNormal(uint8_t red, uint8_t green) {
  const double x = red / 127.5 - 1;
  const double y = green / 127.5 - 1;
  return static_cast<uint8_t>(std::lround(127.5 * (1 + std::sqrt(std::max(1 - x * x - y * y, 0.0)))));
}

}  // namespace

bool CompressedImage::isSupported(const gl::Device& device, BlockFormat format, glm::ivec2 size) {
  if (std::max(size.x, size.y) > device.maxTextureSize) return false;
  if (format == BlockFormat::Bc4 || format == BlockFormat::Bc5) return true;
  if (format == BlockFormat::Bc6h || format == BlockFormat::Bc7) {
    return epoxy_gl_version() >= 42 || epoxy_has_gl_extension("GL_ARB_texture_compression_bptc");
  }
  // Core profiles need not list EXT_texture_sRGB, which has the sRGB forms, but all that have S3TC take them.
  return epoxy_has_gl_extension("GL_EXT_texture_compression_s3tc");
}

CompressedImage::CompressedImage(BlockFormat format, glm::ivec2 size, int levels, std::vector<uint8_t> blocks)
    : format_(format), size_(size), levels_(levels), blocks_(std::move(blocks)) {
  const auto most = static_cast<int>(std::bit_width(static_cast<unsigned>(std::max(size.x, size.y))));
  require(levels >= 1 && levels <= most, "an image has too many mipmaps");
  size_t total = 0;
  for (int level = 0; level < levels; level++) total += levelBytes(level);
  require(total == blocks_.size(), "an image must have a block for each 4×4 pixels");
}

size_t CompressedImage::levelBytes(int level) const {
  const glm::ivec2 blocks = (glm::max(size_ >> level, 1) + 3) / 4;
  return layoutOf(format_).bytes * blocks.x * blocks.y;
}

gl::Texture& CompressedImage::uploaded(gl::Device& device, bool isSrgb) {
  gl::Texture& texture = textures_[isSrgb ? 1 : 0];
  if (texture.exists()) return texture;
  const GLenum format = isSrgb ? layoutOf(format_).srgb : layoutOf(format_).linear;
  gl::edit(GL_TEXTURE_2D, texture);
  gl::setFilter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, levels_ - 1);
  if (format_ == BlockFormat::Bc4) {
    for (const GLenum channel : {GL_TEXTURE_SWIZZLE_G, GL_TEXTURE_SWIZZLE_B}) {
      glTexParameteri(GL_TEXTURE_2D, channel, GL_RED);
    }
  }
  size_t at = 0;
  for (int level = 0; level < levels_; at += levelBytes(level++)) {
    const glm::ivec2 size = glm::max(size_ >> level, 1);
    glCompressedTexImage2D(GL_TEXTURE_2D, level, format, size.x, size.y, 0, static_cast<GLsizei>(levelBytes(level)),
                           &blocks_[at]);
  }
  device.stats.uploadedBytes += static_cast<double>(at);
  return texture;
}

Bitmap CompressedImage::bitmap(gl::Device& device) {
  require(!isHdr(), "an HDR picture has no bytes to read");
  Bitmap copy{size_.x, size_.y, std::vector<uint8_t>(size_t{4} * size_.x * size_.y)};
  const bool wasUploaded = textures_[0].exists();
  gl::edit(GL_TEXTURE_2D, uploaded(device, false));
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, copy.pixels.data());
  if (!wasUploaded) textures_[0] = {};
  std::vector<uint8_t>& bytes = copy.pixels;
  for (size_t i = 0; i < bytes.size(); i += 4) {
    if (format_ == BlockFormat::Bc4) bytes[i + 1] = bytes[i + 2] = bytes[i];
    if (format_ == BlockFormat::Bc5) bytes[i + 2] = blueOfNormal(bytes[i], bytes[i + 1]);
  }
  return copy;
}

Image& CompressedImage::plain(gl::Device& device) {
  if (!plain_) plain_ = std::make_unique<Image>(bitmap(device));
  return *plain_;
}

GLuint CompressedImage::glName(gl::Device& device, Encoding encoding) {
  if (isHdr() || encoding == Encoding::Linear) return uploaded(device, false).name();
  if (layoutOf(format_).srgb == GL_NONE) return plain(device).glName(device, encoding);
  // What is transparent in BC1 is black, so it is premultiplied as it is.
  if (encoding == Encoding::Premultiplied && format_ != BlockFormat::Bc1) {
    if (!isOpaque_) isOpaque_ = isOpaque(bitmap(device));
    if (!*isOpaque_) return plain(device).glName(device, encoding);
  }
  return uploaded(device, true).name();
}

}  // namespace gp
