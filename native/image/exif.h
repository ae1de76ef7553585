#pragma once

#include <cstdint>
#include <span>

#include "image/codec.h"

namespace gp {

/// The orientation, 1 to 8, in an EXIF block with or without its "Exif" prefix. A damaged block gives 1: upright.
int readExifOrientation(std::span<const uint8_t> exif);

/// Turns and mirrors stored pixels into the picture that the orientation describes.
Bitmap applyExifOrientation(Bitmap stored, int orientation);

}  // namespace gp
