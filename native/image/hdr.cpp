#include "image/hdr.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>

#include "image/codec.h"
#include "image/signature.h"

namespace gp {
namespace {

constexpr int64_t kMaxHdrPixels = int64_t{kMaxImageSide} * kMaxImageSide / 2;
/// Room for any sun, with none of a sum of them overflowing.
constexpr float kBrightest = 1e18F;

/// Three mantissas and their shared exponent.
using Rgbe = std::array<uint8_t, 4>;

class RadianceReader {
 public:
  explicit RadianceReader(std::span<const uint8_t> bytes) : rest_(bytes) {}

  [[nodiscard]] size_t remaining() const { return rest_.size(); }

  std::span<const uint8_t> take(size_t count) {
    if (count > rest_.size()) throw std::runtime_error("the HDR image is truncated");
    const std::span<const uint8_t> taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  std::string line() {
    const std::span<const uint8_t> taken = take(std::ranges::find(rest_, '\n') - rest_.begin() + 1);
    std::string text(taken.begin(), taken.end() - 1);
    if (text.ends_with('\r')) text.pop_back();
    return text;
  }

  void scanline(std::span<Rgbe> row) {
    const bool packed = row.size() >= 8 && rest_.size() >= 4 && rest_[0] == 2 && rest_[1] == 2 && rest_[2] < 128;
    if (!packed) return plainScanline(row);
    const std::span<const uint8_t> start = take(4);
    if (start[2] * size_t{256} + start[3] != row.size()) fail();
    for (size_t channel = 0; channel < 4; channel++) {
      for (size_t x = 0; x < row.size();) {
        const size_t code = take(1)[0];
        const bool run = code > 128;
        const size_t count = run ? code - 128 : code;
        if (count == 0 || count > row.size() - x) fail();
        const std::span<const uint8_t> values = take(run ? 1 : count);
        for (size_t i = 0; i < count; i++) row[x++][channel] = values[run ? 0 : i];
      }
    }
  }

 private:
  [[noreturn]] static void fail() { throw std::runtime_error("the HDR image is damaged"); }

  /// Whole pixels, among which (1, 1, 1, n) repeats the one before.
  void plainScanline(std::span<Rgbe> row) {
    unsigned shift = 0;
    for (size_t x = 0; x < row.size();) {
      Rgbe pixel;
      std::ranges::copy(take(4), pixel.begin());
      if (x == 0 || pixel[0] != 1 || pixel[1] != 1 || pixel[2] != 1) {
        row[x++] = pixel;
        shift = 0;
        continue;
      }
      const size_t count = size_t{pixel[3]} << shift;
      if (count > row.size() - x || shift > 8) fail();
      std::ranges::fill(row.subspan(x, count), row[x - 1]);
      x += count;
      shift += 8;
    }
  }

  std::span<const uint8_t> rest_;
};

struct RadianceHeader {
  int width = 0;
  int height = 0;
  bool bottomFirst = false;
  bool rightFirst = false;
};

RadianceHeader readRadianceHeader(RadianceReader& reader) {
  std::string line = reader.line();
  for (; !line.starts_with('-') && !line.starts_with('+'); line = reader.line()) {
    if (line.starts_with("FORMAT=") && line.find("rgbe") == std::string::npos) {
      throw std::runtime_error("the HDR image is not RGBE, the only Radiance format that is supported");
    }
  }
  RadianceHeader header;
  char vertical = 0;
  char horizontal = 0;
  if (std::sscanf(line.c_str(), "%cY %9d %cX %9d", &vertical, &header.height, &horizontal, &header.width) != 4) {
    throw std::runtime_error("the HDR image gives no size in the form \"-Y height +X width\"");
  }
  const auto [shorter, longer] = std::minmax(header.width, header.height);
  if (shorter < 1 || longer > kMaxImageSide || int64_t{shorter} * longer > kMaxHdrPixels) {
    throw std::runtime_error("the HDR image has " + std::to_string(header.width) + "x" + std::to_string(header.height) +
                             " pixels; it must have from 1x1 to 16384x8192");
  }
  header.bottomFirst = vertical == '+';
  header.rightFirst = horizontal == '-';
  return header;
}

}  // namespace

HdrBitmap decodeHdr(std::span<const uint8_t> bytes) {
  if (!hasTextAt(bytes, 0, "#?"))
    throw std::runtime_error(bytes.empty() ? "it is empty" : "it is not a Radiance HDR image");
  RadianceReader reader(bytes);
  const RadianceHeader header = readRadianceHeader(reader);
  const size_t width = header.width;
  const size_t height = header.height;
  // Runs take eight bytes for 127 pixels at the least, so a header cannot claim more than its file could hold.
  if (reader.remaining() < height * std::max<size_t>(4, width / 127 * 8))
    throw std::runtime_error("the HDR image is truncated");

  std::array<float, 256> scales{};
  for (int exponent = 1; exponent < 256; exponent++)
    scales[exponent] = std::min(std::ldexp(1.0F, exponent - 136), kBrightest);
  HdrBitmap bitmap{header.width, header.height, std::vector<float>(3 * width * height)};
  std::vector<Rgbe> row(width);
  for (size_t y = 0; y < height; y++) {
    reader.scanline(row);
    if (header.rightFirst) std::ranges::reverse(row);
    size_t at = 3 * width * (header.bottomFirst ? height - 1 - y : y);
    for (const Rgbe& pixel : row) {
      for (size_t channel = 0; channel < 3; channel++)
        bitmap.pixels[at++] = static_cast<float>(pixel[channel]) * scales[pixel[3]];
    }
  }
  return bitmap;
}

}  // namespace gp
