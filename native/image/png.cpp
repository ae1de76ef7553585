#include <spng.h>

#include <cstdlib>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>

#include "image/exif.h"
#include "image/formats.h"

namespace gp {
namespace {

using Context = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

/// Bounds what compressed text and colour profiles may inflate to.
constexpr size_t kMaxMetadataBytes = size_t{256} << 20;

/// Deflate cannot shrink anything by more than this.
constexpr uint64_t kMaxDeflateRatio = 1032;

Context makeContext(int flags) {
  Context context(spng_ctx_new(flags), spng_ctx_free);
  if (!context) throw std::bad_alloc();
  return context;
}

void checkDecoding(int status) {
  if (status == SPNG_OK) return;
  if (status == SPNG_IO_EOF || status == SPNG_EOF) throw std::runtime_error("the PNG image is truncated");
  throw std::runtime_error(std::string("the PNG image is damaged: ") + spng_strerror(status));
}

void checkEncoding(int status) {
  if (status != SPNG_OK) throw std::runtime_error(std::string("PNG encoding failed: ") + spng_strerror(status));
}

uint64_t channelCount(const spng_ihdr& header) {
  switch (header.color_type) {
    case SPNG_COLOR_TYPE_GRAYSCALE_ALPHA:
      return 2;
    case SPNG_COLOR_TYPE_TRUECOLOR:
      return 3;
    case SPNG_COLOR_TYPE_TRUECOLOR_ALPHA:
      return 4;
    default:
      return 1;
  }
}

}  // namespace

DecodedImage decodePng(std::span<const uint8_t> bytes) {
  const Context context = makeContext(0);
  checkDecoding(spng_set_chunk_limits(context.get(), kMaxMetadataBytes, kMaxMetadataBytes));
  checkDecoding(spng_set_png_buffer(context.get(), bytes.data(), bytes.size()));

  spng_ihdr header{};
  checkDecoding(spng_get_ihdr(context.get(), &header));
  checkImageSize(header.width, header.height);
  // A file too short for its pixels is refused before room is made for them.
  const uint64_t storedBytes = channelCount(header) * header.bit_depth * header.width * header.height / 8;
  if (storedBytes / kMaxDeflateRatio > bytes.size()) checkDecoding(SPNG_EOF);

  DecodedImage image{allocateBitmap(static_cast<int>(header.width), static_cast<int>(header.height))};
  std::vector<uint8_t>& pixels = image.bitmap.pixels;
  checkDecoding(spng_decode_image(context.get(), pixels.data(), pixels.size(), SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));

  spng_exif exif{};
  if (spng_get_exif(context.get(), &exif) == SPNG_OK) {
    image.orientation = readExifOrientation({reinterpret_cast<const uint8_t*>(exif.data), exif.length});
  }
  return image;
}

std::vector<uint8_t> encodePng(std::span<const uint8_t> pixels, int width, int height) {
  const Context context = makeContext(SPNG_CTX_ENCODER);
  checkEncoding(spng_set_option(context.get(), SPNG_ENCODE_TO_BUFFER, 1));
  // Screenshots are saved while the game runs, so speed counts for more than size.
  checkEncoding(spng_set_option(context.get(), SPNG_IMG_COMPRESSION_LEVEL, 1));
  checkEncoding(spng_set_option(context.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_UP));

  spng_ihdr header{};
  header.width = width;
  header.height = height;
  header.bit_depth = 8;
  header.color_type = SPNG_COLOR_TYPE_TRUECOLOR_ALPHA;
  checkEncoding(spng_set_ihdr(context.get(), &header));
  checkEncoding(spng_encode_image(context.get(), pixels.data(), pixels.size(), SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE));

  size_t size = 0;
  int status = SPNG_OK;
  const std::unique_ptr<uint8_t, void (*)(void*)> file(
      static_cast<uint8_t*>(spng_get_png_buffer(context.get(), &size, &status)), std::free);
  checkEncoding(status);
  return {file.get(), file.get() + size};
}

}  // namespace gp
