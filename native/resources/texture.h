#pragma once

#include <optional>

#include "core/handles.h"
#include "core/intern.h"
#include "gl/layer.h"
#include "image/mipmap.h"

namespace gp {

/// A picture that shaders can sample, with mipmaps.
class Texture : public Resource {
 public:
  [[nodiscard]] virtual glm::ivec2 size() const = 0;
  /// Does a millisecond or so of what `glName` would, and tells whether that was the last.
  virtual bool uploadSome(gl::Device& /*device*/, Encoding /*encoding*/) { return true; }
  /// May upload, so it disturbs the editing unit and nothing else.
  virtual GLuint glName(gl::Device& device, Encoding encoding) = 0;
  /// Whether it holds light, which is tone mapped, and not the colours of a finished picture.
  [[nodiscard]] virtual bool isHdr() const { return false; }
  /// Stands for its pixels, if those never change.
  [[nodiscard]] virtual std::optional<ContentKey> contentKey() const { return {}; }
  /// As a canvas would hold it: bottom row first, and premultiplied, so that filtering leaves no dark fringes.
  virtual GLuint picture(gl::Device& device) {
    const GLenum format = isHdr() ? GL_RGBA32F : GL_SRGB8_ALPHA8;
    return picture_.get(device, version_, {format, "#define TO_PICTURE\n"},
                        [&] { return glName(device, Encoding::Srgb); });
  }

  /// Takes note that it has new content.
  void changed() {
    version_ = ++newestVersion;
    if (cutsOut) newestCutOut = version_;
  }
  /// All textures count on one clock.
  [[nodiscard]] uint64_t version() const { return version_; }

  /// The version of the last texture to change the shape of a shadow.
  static inline std::atomic<uint64_t> newestCutOut{0};
  /// Whether the outline of a surface has been drawn by it.
  bool cutsOut = false;
  /// Whether the hooks of any material read its `picture`.
  bool isUniform = false;
  /// Whether any material has it in the linear encoding.
  bool holdsData = false;
  /// Whether any has it premultiplied.
  bool holdsAlpha = false;

 private:
  static inline std::atomic<uint64_t> newestVersion{0};
  uint64_t version_ = ++newestVersion;
  gl::TextureCopy picture_;
};

/// Six square faces that shaders sample by direction, as linear light.
class CubeTexture : public Resource {
 public:
  virtual GLuint glName(gl::Device& device) = 0;
  [[nodiscard]] virtual bool isHdr() const { return false; }
  /// As Texture::contentKey.
  [[nodiscard]] virtual std::optional<ContentKey> contentKey() const { return {}; }
};

}  // namespace gp
