#include "resources/image.h"

#include <algorithm>

#include "gl/mipmaps.h"
#include "gl/texture.h"

namespace gp {
namespace {

/// A copy that is within the driver's limit, or nothing if `bitmap` is.
Bitmap scaledToFit(gl::Device& device, const Bitmap& bitmap, Encoding encoding, int maxSide) {
  Bitmap scaled;
  for (const Bitmap* larger = &bitmap; std::max(larger->width, larger->height) > maxSide; larger = &scaled) {
    device.warnOnce("a texture of " + std::to_string(bitmap.width) + "×" + std::to_string(bitmap.height) +
                    " was scaled down to the driver's limit of " + std::to_string(maxSide));
    Bitmap half = nextLevelOf(*larger);
    halveRows(*larger, half, 0, half.height, encoding);
    scaled = std::move(half);
  }
  return scaled;
}

}  // namespace

void Image::replace(Bitmap bitmap) {
  require(bitmap.width > 0 && bitmap.height > 0 && bitmap.pixels.size() == size_t{4} * bitmap.width * bitmap.height,
          "an image must have four bytes for each pixel");
  bitmap_ = std::move(bitmap);
  uploads_ = {};
  isOpaque_.reset();
  changed();
}

Bitmap Image::bitmap() {
  if (!bitmap_.pixels.empty()) return bitmap_;
  Bitmap copy{width(), height(), std::vector<uint8_t>(byteSize())};
  gl::edit(GL_TEXTURE_2D, uploads_[uploads_[0].done ? 0 : 1].texture);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, copy.pixels.data());
  return copy;
}

Encoding Image::storedAs(Encoding encoding) {
  if (encoding != Encoding::Premultiplied) return encoding;
  if (!isOpaque_) isOpaque_ = bitmap_.pixels.empty() ? isOpaque(bitmap()) : isOpaque(bitmap_);
  return *isOpaque_ ? Encoding::Srgb : encoding;
}

void Image::begin(gl::Device& device, Encoding encoding, Upload& upload) {
  if (bitmap_.pixels.empty()) bitmap_ = bitmap();
  upload.scaledDown = std::max(width(), height()) > device.maxTextureSize;
  if (encoding == Encoding::Premultiplied) upload.current = bitmap_;
  if (upload.scaledDown) {
    premultiply(upload.current.pixels);
    const Bitmap& whole = upload.current.pixels.empty() ? bitmap_ : upload.current;
    upload.current = scaledToFit(device, whole, encoding, device.maxTextureSize);
  }
  const Bitmap& top = upload.scaledDown ? upload.current : bitmap_;
  gl::edit(GL_TEXTURE_2D, upload.texture);
  gl::setFilter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
  for (int level = 0; std::max(top.width, top.height) >> level > 0; level++) {
    glTexImage2D(GL_TEXTURE_2D, level, encoding == Encoding::Linear ? GL_RGBA8 : GL_SRGB8_ALPHA8,
                 std::max(top.width >> level, 1), std::max(top.height >> level, 1), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 nullptr);
  }
}

void Image::finish(Upload& upload) {
  upload.done = true;
  upload.current = {};
  upload.next = {};
  const auto needsPixels = [](const Upload& other) {
    return other.scaledDown || (other.texture.exists() && !other.done);
  };
  const bool canReadBack = uploads_[0].done || uploads_[1].done;
  if (canReadBack && std::ranges::none_of(uploads_, needsPixels)) bitmap_.pixels = std::vector<uint8_t>();
}

bool Image::uploadSome(gl::Device& device, Encoding encoding) {
  constexpr int kTexelsPerStep = 1 << 18;
  encoding = storedAs(encoding);
  Upload& upload = uploads_[static_cast<size_t>(encoding)];
  if (upload.done) return true;
  if (!upload.texture.exists()) {
    begin(device, encoding, upload);
    return false;
  }
  const Bitmap& source = upload.current.pixels.empty() ? bitmap_ : upload.current;
  const int first = upload.row;
  upload.row = std::min(source.height, first + kTexelsPerStep / source.width / 2 * 2);
  if (encoding == Encoding::Premultiplied && upload.level == 0 && !upload.scaledDown) {
    // One row ahead, which the next level of an odd height reads.
    const size_t stride = size_t{4} * source.width;
    const size_t begin = first == 0 ? 0 : first + 1;
    const size_t end = std::min(upload.row + 1, source.height);
    premultiply(std::span(upload.current.pixels).subspan(begin * stride, (end - begin) * stride));
  }
  gl::edit(GL_TEXTURE_2D, upload.texture);
  glTexSubImage2D(GL_TEXTURE_2D, upload.level, 0, first, source.width, upload.row - first, GL_RGBA, GL_UNSIGNED_BYTE,
                  &source.pixels[size_t{4} * source.width * first]);
  device.stats.uploadedBytes += 4.0 * source.width * (upload.row - first);

  // A GPU makes the smaller levels in no time. A software rasteriser takes many times as long as plain code does.
  const bool lastLevel = !device.isSoftware || source.pixels.size() == 4;
  if (!lastLevel) {
    if (first == 0) upload.next = nextLevelOf(source);
    halveRows(source, upload.next, first / 2, std::max(upload.row / 2, 1), encoding);
  }
  if (upload.row < source.height) return false;
  if (!device.isSoftware) gl::makeMipmaps(device, GL_TEXTURE_2D);
  upload.current = std::move(upload.next);
  upload.level++;
  upload.row = 0;
  if (lastLevel) finish(upload);
  return lastLevel;
}

GLuint Image::glName(gl::Device& device, Encoding encoding) {
  while (!uploadSome(device, encoding)) continue;
  return uploads_[static_cast<size_t>(storedAs(encoding))].texture.name();
}

CubeImage::CubeImage(std::array<Bitmap, 6> faces) : faces_(std::move(faces)) {
  const int side = faces_[0].width;
  require(std::ranges::all_of(faces_, [side](const Bitmap& face) { return face.width == side && face.height == side; }),
          "the six faces must be square and of one size");
  for (const Bitmap& face : faces_) content_.addAll(face.pixels);
}

GLuint CubeImage::glName(gl::Device& device) {
  if (texture_.exists()) return texture_.name();
  gl::edit(GL_TEXTURE_CUBE_MAP, texture_);
  for (GLenum face = 0; face < faces_.size(); face++) {
    const Bitmap scaled = scaledToFit(device, faces_[face], Encoding::Srgb, gl::limit(GL_MAX_CUBE_MAP_TEXTURE_SIZE));
    const Bitmap& sent = scaled.pixels.empty() ? faces_[face] : scaled;
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_SRGB8_ALPHA8, sent.width, sent.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, sent.pixels.data());
    device.stats.uploadedBytes += static_cast<double>(sent.pixels.size());
    faces_[face].pixels = std::vector<uint8_t>();
  }
  gl::makeMipmaps(device, GL_TEXTURE_CUBE_MAP);
  return texture_.name();
}

}  // namespace gp
