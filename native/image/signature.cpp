#include "image/signature.h"

#include <cstring>

namespace gp {

bool hasTextAt(std::span<const uint8_t> bytes, size_t offset, std::string_view text) {
  return bytes.size() >= offset + text.size() && std::memcmp(&bytes[offset], text.data(), text.size()) == 0;
}

std::optional<ImageFormat> detectImageFormat(std::span<const uint8_t> bytes) {
  if (hasTextAt(bytes, 0, "\x89PNG")) return ImageFormat::Png;
  if (hasTextAt(bytes, 0, "\xFF\xD8\xFF")) return ImageFormat::Jpeg;
  if (hasTextAt(bytes, 0, "RIFF") && hasTextAt(bytes, 8, "WEBP")) return ImageFormat::WebP;
  return std::nullopt;
}

}  // namespace gp
