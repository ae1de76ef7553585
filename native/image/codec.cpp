#include "image/codec.h"

#include <stdexcept>
#include <string>
#include <utility>

#include "image/exif.h"
#include "image/formats.h"
#include "image/signature.h"

namespace gp {
namespace {

DecodedImage decodeAnyFormat(std::span<const uint8_t> bytes) {
  const std::optional<ImageFormat> format = detectImageFormat(bytes);
  if (!format)
    throw std::runtime_error(bytes.empty() ? "it is empty" : "it is not a PNG, JPEG, WebP, BMP, GIF or TGA image");
  if (*format == ImageFormat::Png) return decodePng(bytes);
  if (*format == ImageFormat::Jpeg) return decodeJpeg(bytes);
  return decodeWebP(bytes);
}

}  // namespace

Bitmap decodeImage(std::span<const uint8_t> bytes, ExifOrientation orientation) {
  DecodedImage image = decodeAnyFormat(bytes);
  return applyExifOrientation(std::move(image.bitmap), orientation == ExifOrientation::Apply ? image.orientation : 1);
}

std::vector<uint8_t> encodeImage(std::span<const uint8_t> pixels, int width, int height, ImageFormat format) {
  checkImageSize(width, height);
  const size_t expected = static_cast<size_t>(width) * height * 4;
  if (pixels.size() != expected) {
    throw std::runtime_error("the image needs " + std::to_string(expected) + " bytes of pixels, but has " +
                             std::to_string(pixels.size()));
  }
  if (format == ImageFormat::Png) return encodePng(pixels, width, height);
  if (format == ImageFormat::Jpeg) return encodeJpeg(pixels, width, height);
  return encodeWebP(pixels, width, height);
}

}  // namespace gp
