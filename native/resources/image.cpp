#include "resources/image.h"

#include <algorithm>

#include "gl/texture.h"

namespace gp {
namespace {

Bitmap halved(const Bitmap& source) {
  Bitmap half{std::max(1, source.width / 2), std::max(1, source.height / 2), {}};
  half.pixels.reserve(size_t{4} * half.width * half.height);
  const auto at = [&source](int x, int y, int channel) {
    const size_t row = std::min(y, source.height - 1);
    return source.pixels[(row * source.width + std::min(x, source.width - 1)) * 4 + channel];
  };
  for (int y = 0; y < half.height * 2; y += 2) {
    for (int x = 0; x < half.width * 2; x += 2) {
      for (int c = 0; c < 4; c++) {
        half.pixels.push_back((at(x, y, c) + at(x + 1, y, c) + at(x, y + 1, c) + at(x + 1, y + 1, c) + 2) / 4);
      }
    }
  }
  return half;
}

/// Returns false if the picture had to be scaled down to `maxSide`.
bool upload(gl::Device& device, GLenum target, Encoding encoding, const Bitmap& bitmap, int maxSide) {
  if (std::max(bitmap.width, bitmap.height) > maxSide) {
    upload(device, target, encoding, halved(bitmap), maxSide);
    return false;
  }
  glTexImage2D(target, 0, encoding == Encoding::Srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, bitmap.width, bitmap.height, 0,
               GL_RGBA, GL_UNSIGNED_BYTE, bitmap.pixels.data());
  device.stats.uploadedBytes += static_cast<double>(bitmap.pixels.size());
  return true;
}

void warnOfScaling(gl::Device& device, const Bitmap& bitmap, int maxSide) {
  device.warnings.push_back("a texture of " + std::to_string(bitmap.width) + "×" + std::to_string(bitmap.height) +
                            " was scaled down to the driver's limit of " + std::to_string(maxSide));
}

}  // namespace

Image::Image(Bitmap bitmap) : bitmap_(std::move(bitmap)) {
  require(width() > 0 && height() > 0 && bitmap_.pixels.size() == size_t{4} * width() * height(),
          "an image must have four bytes for each pixel");
}

Bitmap Image::bitmap() {
  if (!bitmap_.pixels.empty()) return bitmap_;
  Bitmap copy{width(), height(), std::vector<uint8_t>(byteSize())};
  gl::edit(GL_TEXTURE_2D, textures_[0].exists() ? textures_[0] : textures_[1]);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, copy.pixels.data());
  return copy;
}

GLuint Image::glName(gl::Device& device, Encoding encoding) {
  gl::Texture& texture = textures_[static_cast<size_t>(encoding)];
  if (texture.exists()) return texture.name();
  if (bitmap_.pixels.empty()) bitmap_ = bitmap();
  gl::edit(GL_TEXTURE_2D, texture);
  if (upload(device, GL_TEXTURE_2D, encoding, bitmap_, device.maxTextureSize)) {
    bitmap_.pixels = std::vector<uint8_t>();
  } else {
    warnOfScaling(device, bitmap_, device.maxTextureSize);
  }
  glGenerateMipmap(GL_TEXTURE_2D);
  gl::setFilter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
  return texture.name();
}

CubeImage::CubeImage(std::array<Bitmap, 6> faces) : faces_(std::move(faces)) {
  const int side = faces_[0].width;
  require(std::ranges::all_of(faces_, [side](const Bitmap& face) { return face.width == side && face.height == side; }),
          "the six faces must be square and of one size");
}

GLuint CubeImage::glName(gl::Device& device) {
  if (texture_.exists()) return texture_.name();
  const int maxSide = gl::limit(GL_MAX_CUBE_MAP_TEXTURE_SIZE);
  if (faces_[0].width > maxSide) warnOfScaling(device, faces_[0], maxSide);
  gl::edit(GL_TEXTURE_CUBE_MAP, texture_);
  for (GLenum face = 0; face < faces_.size(); face++) {
    upload(device, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, Encoding::Srgb, faces_[face], maxSide);
    faces_[face].pixels = std::vector<uint8_t>();
  }
  glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
  gl::setFilter(GL_TEXTURE_CUBE_MAP, GL_LINEAR_MIPMAP_LINEAR);
  return texture_.name();
}

}  // namespace gp
