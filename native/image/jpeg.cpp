#include <turbojpeg.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

#include "image/exif.h"
#include "image/formats.h"
#include "image/signature.h"

namespace gp {
namespace {

using Codec = std::unique_ptr<void, decltype(&tjDestroy)>;

constexpr int kQuality = 92;
constexpr uint8_t kStartOfScan = 0xDA;
constexpr uint8_t kApp1 = 0xE1;
constexpr std::array<uint8_t, 2> kEndOfImage = {0xFF, 0xD9};

/// Slips that cameras and editors make, after which libjpeg still gives the whole picture.
constexpr std::array<std::string_view, 5> kHarmlessWarnings = {"extraneous bytes", "unknown JFIF revision",
                                                               "Unknown Adobe color transform",
                                                               "Invalid SOS parameters", "Inconsistent progression"};

struct Header {
  int width = 0;
  int height = 0;
  int components = 0;
  int orientation = 1;
  size_t firstScan = 0;
};

Codec own(tjhandle handle) {
  if (handle == nullptr) throw std::bad_alloc();
  return {handle, tjDestroy};
}

[[noreturn]] void throwTruncated() { throw std::runtime_error("the JPEG image is truncated"); }

bool startsFrame(uint8_t marker) {
  // The three that are left out hold tables or are reserved.
  return marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
}

bool startsSegment(uint8_t marker) { return marker >= 0xC0 && marker != 0xFF && (marker < 0xD0 || marker > 0xD9); }

// TurboJPEG's own header call gives no EXIF, and refuses rare chroma layouts that its decoder handles.
Header readHeader(std::span<const uint8_t> bytes) {
  Header header;
  size_t at = 2;
  while (at + 4 <= bytes.size()) {
    const uint8_t marker = bytes[at + 1];
    if (bytes[at] != 0xFF || !startsSegment(marker)) {
      ++at;
      continue;
    }
    const size_t length = std::max(2, (bytes[at + 2] << 8) | bytes[at + 3]);
    if (at + 2 + length > bytes.size()) break;
    const std::span<const uint8_t> segment = bytes.subspan(at + 4, length - 2);
    at += 2 + length;
    if (marker == kStartOfScan) {
      if (header.components == 0) throw std::runtime_error("the JPEG image is damaged: it has no frame header");
      header.firstScan = at;
      return header;
    }
    if (marker == kApp1 && header.orientation == 1 && hasTextAt(segment, 0, "Exif")) {
      header.orientation = readExifOrientation(segment);
    } else if (startsFrame(marker) && segment.size() >= 6) {
      header.height = (segment[1] << 8) | segment[2];
      header.width = (segment[3] << 8) | segment[4];
      header.components = segment[5];
    }
  }
  throwTruncated();
}

/// Huffman coding spends a bit or more on each 8×8 block. Only large pictures are held to this, since the rare
/// arithmetic coding can spend less.
bool isTooShortForItsPixels(const Header& header, size_t fileSize) {
  const size_t pixels = static_cast<size_t>(header.width) * header.height;
  return pixels > size_t{4096} * 4096 && pixels / 64 / 8 > fileSize;
}

/// The inks are stored inverted, as Photoshop writes them and browsers read them.
void convertCmykToRgba(std::span<uint8_t> pixels) {
  for (size_t i = 0; i < pixels.size(); i += 4) {
    for (size_t channel = i; channel < i + 3; ++channel)
      pixels[channel] = (pixels[channel] * pixels[i + 3] + 127) / 255;
    pixels[i + 3] = 255;
  }
}

}  // namespace

DecodedImage decodeJpeg(std::span<const uint8_t> bytes) {
  const Header header = readHeader(bytes);
  checkImageSize(header.width, header.height);
  if (isTooShortForItsPixels(header, bytes.size())) throwTruncated();

  // Some writers leave out the end marker. Such a file is whole if, given one, it decodes with no warning.
  const std::span<const uint8_t> scans = bytes.subspan(header.firstScan);
  const bool lacksEnd = std::search(scans.begin(), scans.end(), kEndOfImage.begin(), kEndOfImage.end()) == scans.end();
  std::vector<uint8_t> completed;
  if (lacksEnd) {
    completed.assign(bytes.begin(), bytes.end());
    for (const uint8_t byte : kEndOfImage) completed.push_back(byte);
    bytes = completed;
  }

  const bool cmyk = header.components == 4;
  DecodedImage image{allocateBitmap(header.width, header.height), header.orientation};
  const Codec codec = own(tjInitDecompress());
  if (tjDecompress2(codec.get(), bytes.data(), bytes.size(), image.bitmap.pixels.data(), header.width, header.width * 4,
                    header.height, cmyk ? TJPF_CMYK : TJPF_RGBA, TJFLAG_LIMITSCANS) != 0) {
    if (lacksEnd) throwTruncated();
    const std::string message = tjGetErrorStr2(codec.get());
    const auto mentioned = [&](std::string_view text) { return message.find(text) != std::string::npos; };
    if (std::ranges::none_of(kHarmlessWarnings, mentioned)) {
      throw std::runtime_error("the JPEG image cannot be decoded: " + message);
    }
  }
  if (cmyk) convertCmykToRgba(image.bitmap.pixels);
  return image;
}

std::vector<uint8_t> encodeJpeg(std::span<const uint8_t> pixels, int width, int height) {
  const Codec codec = own(tjInitCompress());
  unsigned char* buffer = nullptr;
  unsigned long size = 0;
  const int status =
      tjCompress2(codec.get(), pixels.data(), width, 0, height, TJPF_RGBA, &buffer, &size, TJSAMP_444, kQuality, 0);
  const std::unique_ptr<unsigned char, decltype(&tjFree)> file(buffer, tjFree);
  if (status != 0) throw std::runtime_error(std::string("JPEG encoding failed: ") + tjGetErrorStr2(codec.get()));
  return {file.get(), file.get() + size};
}

}  // namespace gp
