#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace gp {

/// The longest side of an image. It is checked against the header, before anything is allocated.
constexpr int kMaxImageSide = 16384;

/// sRGB RGBA bytes with straight alpha, top row first, no padding.
struct Bitmap {
  int width = 0;
  int height = 0;
  std::vector<uint8_t> pixels;
};

enum class ExifOrientation { Ignore, Apply };

/// Decodes PNG, JPEG or WebP, told apart by content. Safe on any thread.
/// Throws std::runtime_error with the cause; the caller adds the file's name.
Bitmap decodeImage(std::span<const uint8_t> bytes, ExifOrientation orientation);

enum class ImageFormat { Png, Jpeg, WebP };

/// `pixels` is laid out as in Bitmap. PNG and WebP are lossless.
std::vector<uint8_t> encodeImage(std::span<const uint8_t> pixels, int width, int height, ImageFormat format);

}  // namespace gp
