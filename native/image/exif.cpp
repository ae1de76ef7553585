#include "image/exif.h"

#include <cstring>

#include "image/formats.h"
#include "image/signature.h"

namespace gp {

int readExifOrientation(std::span<const uint8_t> exif) {
  constexpr size_t kPrefixSize = 6;
  constexpr size_t kEntrySize = 12;
  constexpr size_t kOrientationTag = 0x0112;

  if (exif.size() >= kPrefixSize && hasTextAt(exif, 0, "Exif")) exif = exif.subspan(kPrefixSize);
  const bool bigEndian = hasTextAt(exif, 0, "MM");
  if (!bigEndian && !hasTextAt(exif, 0, "II")) return 1;

  // Reads 0 past the end, which is neither a count of entries nor an orientation.
  const auto number = [&](size_t offset, size_t size) {
    size_t value = 0;
    if (offset + size > exif.size()) return value;
    for (size_t i = 0; i < size; ++i) value = (value << 8) | exif[offset + (bigEndian ? i : size - 1 - i)];
    return value;
  };

  const size_t directory = number(4, 4);
  const size_t entries = number(directory, 2);
  for (size_t i = 0; i < entries; ++i) {
    const size_t entry = directory + 2 + i * kEntrySize;
    if (number(entry, 2) != kOrientationTag) continue;
    const size_t orientation = number(entry + 8, 2);
    return orientation >= 1 && orientation <= 8 ? static_cast<int>(orientation) : 1;
  }
  return 1;
}

Bitmap applyExifOrientation(Bitmap stored, int orientation) {
  if (orientation == 1) return stored;
  const bool transposed = orientation >= 5;
  const bool columnsReversed = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
  const bool rowsReversed = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;

  Bitmap upright = allocateBitmap(transposed ? stored.height : stored.width, transposed ? stored.width : stored.height);
  const uint8_t* source = stored.pixels.data();
  for (int row = 0; row < stored.height; ++row) {
    const size_t y = rowsReversed ? stored.height - 1 - row : row;
    for (int column = 0; column < stored.width; ++column, source += 4) {
      const size_t x = columnsReversed ? stored.width - 1 - column : column;
      const size_t target = transposed ? x * upright.width + y : y * upright.width + x;
      std::memcpy(&upright.pixels[target * 4], source, 4);
    }
  }
  return upright;
}

}  // namespace gp
