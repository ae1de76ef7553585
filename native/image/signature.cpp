#include "image/signature.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstring>

namespace gp {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view text;
  std::string_view what;
};

constexpr std::array kForeignSignatures = {
    Signature{0, "GIF8", "a GIF image"},          Signature{0, "BM", "a BMP image"},
    Signature{0, "II*\0"sv, "a TIFF image"},      Signature{0, "MM\0*"sv, "a TIFF image"},
    Signature{0, "8BPS", "a Photoshop document"}, Signature{0, "DDS ", "a DDS texture"},
    Signature{1, "KTX 20", "a KTX2 texture"},     Signature{1, "KTX 11", "a KTX texture"},
    Signature{0, "#?R", "a Radiance HDR image"},  Signature{0, "v/1\x01", "an OpenEXR image"},
    Signature{4, "ftypavi", "an AVIF image"},     Signature{4, "ftyphei", "a HEIC image"},
    Signature{0, "\xFF\x0A", "a JPEG XL image"},  Signature{4, "JXL ", "a JPEG XL image"},
    Signature{0, "\x89PNG", "a PNG image"},       Signature{0, "\xFF\xD8\xFF", "a JPEG image"},
    Signature{0, "%PDF", "a PDF document"},       Signature{0, "PK\x03\x04", "a ZIP archive"},
    Signature{0, "\x1F\x8B", "a gzip archive"},   Signature{0, "glTF", "a glTF model"},
};

std::string lowerCaseOpening(std::span<const uint8_t> bytes) {
  std::string opening;
  for (const uint8_t byte : bytes.first(std::min<size_t>(bytes.size(), 512))) {
    opening.push_back(static_cast<char>(std::tolower(byte)));
  }
  return opening;
}

std::string_view nameForeignFormat(std::span<const uint8_t> bytes) {
  for (const Signature& signature : kForeignSignatures) {
    if (hasTextAt(bytes, signature.offset, signature.text)) return signature.what;
  }
  const std::string opening = lowerCaseOpening(bytes);
  const auto contains = [&](std::string_view text) { return opening.find(text) != std::string::npos; };
  if (contains("<!doctype html") || contains("<html")) return "an HTML page";
  if (contains("<svg")) return "an SVG drawing";
  return {};
}

}  // namespace

bool hasTextAt(std::span<const uint8_t> bytes, size_t offset, std::string_view text) {
  return bytes.size() >= offset + text.size() && std::memcmp(&bytes[offset], text.data(), text.size()) == 0;
}

std::optional<ImageFormat> detectImageFormat(std::span<const uint8_t> bytes) {
  if (hasTextAt(bytes, 0, "\x89PNG")) return ImageFormat::Png;
  if (hasTextAt(bytes, 0, "\xFF\xD8\xFF")) return ImageFormat::Jpeg;
  if (hasTextAt(bytes, 0, "RIFF") && hasTextAt(bytes, 8, "WEBP")) return ImageFormat::WebP;
  return std::nullopt;
}

std::string describeForeignBytes(std::span<const uint8_t> bytes, const std::string& wanted) {
  if (bytes.empty()) return "it is empty";
  if (hasTextAt(bytes, 0, "version https://git-lfs")) {
    return "it is a Git LFS pointer, not the image itself; run `git lfs pull`";
  }
  const std::string_view format = nameForeignFormat(bytes);
  if (format.empty()) return "it is not " + wanted;
  return "it is " + std::string(format) + ", not " + wanted;
}

}  // namespace gp
