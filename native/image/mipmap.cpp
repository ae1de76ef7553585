#include "image/mipmap.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/parallel.h"

namespace gp {
namespace {

/// Between sRGB bytes and linear light in 14 bits, four of which add up within 16.
struct SrgbTables {
  static constexpr int kWhite = 16383;

  SrgbTables() {
    const auto linear = [](double v) { return v <= 0.04045 ? v / 12.92 : std::pow((v + 0.055) / 1.055, 2.4); };
    size_t filled = 0;
    for (size_t byte = 0; byte < toLinear.size(); byte++) {
      toLinear[byte] = static_cast<uint16_t>(std::lround(kWhite * linear(static_cast<double>(byte) / 255)));
      const double limit = kWhite * linear((static_cast<double>(byte) + 0.5) / 255);
      while (filled < toByte.size() && static_cast<double>(filled) < limit)
        toByte[filled++] = static_cast<uint8_t>(byte);
    }
  }

  std::array<uint16_t, 256> toLinear{};
  std::array<uint8_t, kWhite + 1> toByte{};
};

void halveRow(const uint8_t* above, const uint8_t* below, size_t across, std::span<uint8_t> out, Encoding encoding) {
  static const SrgbTables tables;
  const auto& light = tables.toLinear;
  for (size_t at = 0; at < out.size(); at += 4, above += 8, below += 8) {
    for (size_t c = 0; c < 4; c++) out[at + c] = (above[c] + above[c + across] + below[c] + below[c + across] + 2) / 4;
    if (encoding == Encoding::Linear) continue;
    for (size_t c = 0; c < 3; c++) {
      out[at + c] =
          tables.toByte[(light[above[c]] + light[above[c + across]] + light[below[c]] + light[below[c + across]] + 2) /
                        4];
    }
  }
}

}  // namespace

Bitmap nextLevelOf(const Bitmap& source) {
  Bitmap half{std::max(1, source.width / 2), std::max(1, source.height / 2), {}};
  half.pixels.resize(size_t{4} * half.width * half.height);
  return half;
}

void halveRows(const Bitmap& source, Bitmap& half, int begin, int end, Encoding encoding) {
  constexpr size_t kBytesPerTask = 1 << 16;
  const size_t stride = size_t{4} * source.width;
  const size_t halfStride = size_t{4} * half.width;
  parallelFor(end - begin, kBytesPerTask / halfStride + 1, [&](size_t first, size_t last) {
    for (size_t y = begin + first; y < begin + last; y++) {
      const uint8_t* above = &source.pixels[2 * y * stride];
      halveRow(above, source.height > 1 ? above + stride : above, source.width > 1 ? 4 : 0,
               std::span(half.pixels).subspan(y * halfStride, halfStride), encoding);
    }
  });
}

}  // namespace gp
