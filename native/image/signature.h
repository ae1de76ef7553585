#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "image/codec.h"

namespace gp {

/// Whether `text` stands in `bytes` at `offset`.
bool hasTextAt(std::span<const uint8_t> bytes, size_t offset, std::string_view text);

std::optional<ImageFormat> detectImageFormat(std::span<const uint8_t> bytes);

}  // namespace gp
