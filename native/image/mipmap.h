#pragma once

#include "image/codec.h"

namespace gp {

/// How bytes stand for values.
enum class Encoding { Srgb, Linear };

/// Room for the next level below `source`, which has half its size.
Bitmap nextLevelOf(const Bitmap& source);

/// Fills rows `begin` up to `end` of `half` with the averages of `source`, taken in linear light.
void halveRows(const Bitmap& source, Bitmap& half, int begin, int end, Encoding encoding);

}  // namespace gp
