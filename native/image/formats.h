#pragma once

#include "image/codec.h"

// What codec.cpp and the file of each format share. The rest of the engine uses codec.h.
namespace gp {

struct DecodedImage {
  Bitmap bitmap;
  /// As EXIF numbers them, 1 to 8. It has not been applied.
  int orientation = 1;
};

/// Throws unless both sides are from 1 to kMaxImageSide.
void checkImageSize(int64_t width, int64_t height);

/// Zeroed pixels of a size that passes checkImageSize.
Bitmap allocateBitmap(int width, int height);

DecodedImage decodePng(std::span<const uint8_t> bytes);
DecodedImage decodeJpeg(std::span<const uint8_t> bytes);
DecodedImage decodeWebP(std::span<const uint8_t> bytes);

std::vector<uint8_t> encodePng(std::span<const uint8_t> pixels, int width, int height);
std::vector<uint8_t> encodeJpeg(std::span<const uint8_t> pixels, int width, int height);
std::vector<uint8_t> encodeWebP(std::span<const uint8_t> pixels, int width, int height);

}  // namespace gp
