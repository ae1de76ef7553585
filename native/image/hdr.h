#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace gp {

/// Linear RGB, top row first.
struct HdrBitmap {
  int width = 0;
  int height = 0;
  std::vector<float> pixels;
};

/// Decodes a Radiance .hdr file. Throws std::runtime_error with the cause; the caller adds the file's name.
HdrBitmap decodeHdr(std::span<const uint8_t> bytes);

}  // namespace gp
