#pragma once

#include <array>

#include "gl/mipmaps.h"
#include "gl/texture.h"
#include "image/hdr.h"
#include "resources/texture.h"

namespace gp {

// These keep 32 bits a channel, since a sun is brighter than 16 can hold.

class HdrImage : public Texture {
 public:
  explicit HdrImage(HdrBitmap bitmap) : bitmap_(std::move(bitmap)) {}

  [[nodiscard]] const HdrBitmap& bitmap() const { return bitmap_; }
  [[nodiscard]] glm::ivec2 size() const override { return {bitmap_.width, bitmap_.height}; }
  [[nodiscard]] size_t byteSize() const override { return 2 * bitmap_.pixels.size() * sizeof(float); }
  [[nodiscard]] bool isHdr() const override { return true; }
  [[nodiscard]] std::optional<ContentKey> contentKey() const override {
    return ContentKey().add(bitmap_.width).addAll(bitmap_.pixels);
  }

  GLuint glName(gl::Device& device, Encoding /*encoding*/) override {
    if (texture_.exists()) return texture_.name();
    gl::edit(GL_TEXTURE_2D, texture_);
    upload(device, GL_TEXTURE_2D);
    gl::makeMipmaps(device, GL_TEXTURE_2D);
    return texture_.name();
  }

  /// Fills the first level of the texture that is being edited.
  void upload(gl::Device& device, GLenum target) const {
    glTexImage2D(target, 0, GL_RGBA32F, bitmap_.width, bitmap_.height, 0, GL_RGB, GL_FLOAT, bitmap_.pixels.data());
    device.stats.uploadedBytes += static_cast<double>(bitmap_.pixels.size() * sizeof(float));
  }

 private:
  HdrBitmap bitmap_;
  gl::Texture texture_;
};

class HdrCubeImage : public CubeTexture {
 public:
  /// +X, −X, +Y, −Y, +Z, −Z.
  explicit HdrCubeImage(std::array<std::shared_ptr<HdrImage>, 6> faces)
      : faces_(std::move(faces)), bytes_(faces_.size() * faces_[0]->byteSize()) {
    const int side = faces_[0]->bitmap().width;
    for (const auto& face : faces_) {
      require(face->bitmap().width == side && face->bitmap().height == side,
              "the six faces must be square and of one size");
      content_.addAll(face->bitmap().pixels);
    }
  }

  [[nodiscard]] size_t byteSize() const override { return bytes_; }
  [[nodiscard]] bool isHdr() const override { return true; }
  [[nodiscard]] std::optional<ContentKey> contentKey() const override { return content_; }

  GLuint glName(gl::Device& device) override {
    if (texture_.exists()) return texture_.name();
    gl::edit(GL_TEXTURE_CUBE_MAP, texture_);
    for (GLenum face = 0; face < faces_.size(); face++)
      faces_[face]->upload(device, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face);
    faces_ = {};
    gl::makeMipmaps(device, GL_TEXTURE_CUBE_MAP);
    return texture_.name();
  }

 private:
  std::array<std::shared_ptr<HdrImage>, 6> faces_;
  size_t bytes_;
  ContentKey content_;
  gl::Texture texture_;
};

}  // namespace gp
