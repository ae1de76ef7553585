#include <webp/decode.h>
#include <webp/encode.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "image/exif.h"
#include "image/formats.h"
#include "image/signature.h"

namespace gp {
namespace {

constexpr size_t kFileHeaderSize = 12;
constexpr size_t kChunkHeaderSize = 8;

/// The size of the contents of the RIFF chunk at `offset`. The whole file is such a chunk too.
size_t chunkSize(std::span<const uint8_t> bytes, size_t offset) {
  size_t size = 0;
  for (size_t i = 0; i < 4; ++i) size |= static_cast<size_t>(bytes[offset + 4 + i]) << (8 * i);
  return size;
}

int findOrientation(std::span<const uint8_t> bytes) {
  for (size_t at = kFileHeaderSize; at + kChunkHeaderSize <= bytes.size();) {
    const size_t size = chunkSize(bytes, at);
    if (at + kChunkHeaderSize + size > bytes.size()) break;
    if (hasTextAt(bytes, at, "EXIF")) return readExifOrientation(bytes.subspan(at + kChunkHeaderSize, size));
    at += kChunkHeaderSize + size + size % 2;
  }
  return 1;
}

[[noreturn]] void throwUndecodable(std::span<const uint8_t> bytes) {
  const bool truncated = kChunkHeaderSize + chunkSize(bytes, 0) > bytes.size();
  throw std::runtime_error(truncated ? "the WebP image is truncated" : "the WebP image is damaged");
}

}  // namespace

DecodedImage decodeWebP(std::span<const uint8_t> bytes) {
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(bytes.data(), bytes.size(), &features) != VP8_STATUS_OK) throwUndecodable(bytes);
  if (features.has_animation != 0) throw std::runtime_error("it is an animated WebP; convert it to a still image");

  DecodedImage image{allocateBitmap(features.width, features.height), findOrientation(bytes)};
  std::vector<uint8_t>& pixels = image.bitmap.pixels;
  if (WebPDecodeRGBAInto(bytes.data(), bytes.size(), pixels.data(), pixels.size(), features.width * 4) == nullptr) {
    throwUndecodable(bytes);
  }
  return image;
}

std::vector<uint8_t> encodeWebP(std::span<const uint8_t> pixels, int width, int height) {
  if (width > WEBP_MAX_DIMENSION || height > WEBP_MAX_DIMENSION) {
    throw std::runtime_error("a side of a WebP image is at most " + std::to_string(WEBP_MAX_DIMENSION) + " pixels");
  }
  WebPConfig config{};
  WebPPicture picture{};
  if (WebPConfigInit(&config) == 0 || WebPConfigLosslessPreset(&config, 1) == 0 || WebPPictureInit(&picture) == 0) {
    throw std::runtime_error("WebP encoding failed: libwebp is not the version that the addon was built with");
  }
  config.exact = 1;  // Keeps the colour of transparent pixels.

  WebPMemoryWriter writer{};
  WebPMemoryWriterInit(&writer);
  const std::unique_ptr<WebPMemoryWriter, decltype(&WebPMemoryWriterClear)> writerGuard(&writer, WebPMemoryWriterClear);
  const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> pictureGuard(&picture, WebPPictureFree);
  picture.use_argb = 1;
  picture.width = width;
  picture.height = height;
  picture.writer = WebPMemoryWrite;
  picture.custom_ptr = &writer;
  if (WebPPictureImportRGBA(&picture, pixels.data(), width * 4) == 0 || WebPEncode(&config, &picture) == 0) {
    throw std::runtime_error("WebP encoding failed with libwebp's error " + std::to_string(picture.error_code));
  }
  return {writer.mem, writer.mem + writer.size};
}

}  // namespace gp
