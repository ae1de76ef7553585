#include "image/mipmap.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/math.h"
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

const SrgbTables& srgbTables() {
  static const SrgbTables tables;
  return tables;
}

void halveRow(const uint8_t* above, const uint8_t* below, size_t across, std::span<uint8_t> out, Encoding encoding) {
  const SrgbTables& tables = srgbTables();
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

/// The shares of texel `at` of the next level that come from texels 2·at, 2·at + 1 and 2·at + 2 of a side.
std::array<float, 3> sharesAlong(size_t side, size_t at) {
  if (side == 1) return {1, 0, 0};
  if (side % 2 == 0) return {0.5F, 0.5F, 0};
  const size_t half = side / 2;
  const float each = 1 / static_cast<float>(side);
  return {static_cast<float>(half - at) * each, static_cast<float>(half) * each, static_cast<float>(at + 1) * each};
}

void halveOddRow(const Bitmap& source, size_t y, std::span<uint8_t> out, Encoding encoding) {
  const SrgbTables& tables = srgbTables();
  const auto width = static_cast<size_t>(source.width);
  const bool isLinear = encoding == Encoding::Linear;
  const std::array<float, 3> down = sharesAlong(source.height, y);
  const auto column = [&](size_t x) {
    Lanes sum{};
    for (size_t row = 0; row < 3 && down[row] > 0; row++) {
      const uint8_t* texel = &source.pixels[4 * ((2 * y + row) * width + std::min(x, width - 1))];
      const auto value = [&](size_t c) -> float { return isLinear || c == 3 ? texel[c] : tables.toLinear[texel[c]]; };
      sum += down[row] * Lanes{value(0), value(1), value(2), value(3)};
    }
    return sum;
  };
  Lanes left = column(0);
  for (size_t x = 0; 4 * x < out.size(); x++) {
    const std::array<float, 3> across = sharesAlong(width, x);
    const Lanes right = column(2 * x + 2);
    const Lanes mean = across[0] * left + across[1] * column(2 * x + 1) + across[2] * right + 0.5F;
    left = right;
    for (size_t c = 0; c < 4; c++) {
      const auto value = static_cast<int>(mean[c]);
      out[4 * x + c] = isLinear || c == 3 ? value : tables.toByte[value];
    }
  }
}

}  // namespace

bool isOpaque(const Bitmap& bitmap) {
  for (size_t at = 3; at < bitmap.pixels.size(); at += 4) {
    if (bitmap.pixels[at] != UINT8_MAX) return false;
  }
  return true;
}

void premultiply(std::span<uint8_t> pixels) {
  const SrgbTables& tables = srgbTables();
  for (size_t at = 0; at < pixels.size(); at += 4) {
    const int alpha = pixels[at + 3];
    if (alpha == UINT8_MAX) continue;
    for (uint8_t& byte : pixels.subspan(at, 3)) byte = tables.toByte[(tables.toLinear[byte] * alpha + 127) / 255];
  }
}

Bitmap nextLevelOf(const Bitmap& source) {
  Bitmap half{std::max(1, source.width / 2), std::max(1, source.height / 2), {}};
  half.pixels.resize(size_t{4} * half.width * half.height);
  return half;
}

void halveRows(const Bitmap& source, Bitmap& half, int begin, int end, Encoding encoding) {
  constexpr size_t kBytesPerTask = 1 << 16;
  const size_t stride = size_t{4} * source.width;
  const size_t halfStride = size_t{4} * half.width;
  const bool isOdd = (source.width > 1 && source.width % 2 == 1) || (source.height > 1 && source.height % 2 == 1);
  parallelFor(end - begin, kBytesPerTask / halfStride + 1, [&](size_t first, size_t last) {
    for (size_t y = begin + first; y < begin + last; y++) {
      const std::span<uint8_t> out = std::span(half.pixels).subspan(y * halfStride, halfStride);
      if (isOdd) {
        halveOddRow(source, y, out, encoding);
        continue;
      }
      const uint8_t* above = &source.pixels[2 * y * stride];
      halveRow(above, source.height > 1 ? above + stride : above, source.width > 1 ? 4 : 0, out, encoding);
    }
  });
}

}  // namespace gp
