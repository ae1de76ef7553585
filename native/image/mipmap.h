#pragma once

#include <span>

#include "image/codec.h"

namespace gp {

/// How bytes stand for values. `Premultiplied` is sRGB, of light that has been multiplied by its alpha.
enum class Encoding { Srgb, Linear, Premultiplied };

bool isOpaque(const Bitmap& bitmap);

/// From `Srgb` to `Premultiplied`.
void premultiply(std::span<uint8_t> pixels);

/// Room for the next level below `source`, which has half its size.
Bitmap nextLevelOf(const Bitmap& source);

/// Fills rows `begin` up to `end` of `half` with the averages of `source`, taken in linear light. Along an odd
/// side, each covers a little more than two texels, so that all count alike.
void halveRows(const Bitmap& source, Bitmap& half, int begin, int end, Encoding encoding);

}  // namespace gp
