#pragma once

#include "core/handles.h"
#include "gl/device.h"
#include "image/mipmap.h"

namespace gp {

/// A picture that shaders can sample, with mipmaps.
class Texture : public Resource {
 public:
  /// Does a millisecond or so of what `glName` would, and tells whether that was the last.
  virtual bool uploadSome(gl::Device& /*device*/, Encoding /*encoding*/) { return true; }
  /// May upload, so it disturbs the editing unit and nothing else.
  virtual GLuint glName(gl::Device& device, Encoding encoding) = 0;
  /// Whether it holds light, which is tone mapped, and not the colours of a finished picture.
  [[nodiscard]] virtual bool isHdr() const { return false; }
};

/// Six square faces that shaders sample by direction, as linear light.
class CubeTexture : public Resource {
 public:
  virtual GLuint glName(gl::Device& device) = 0;
  [[nodiscard]] virtual bool isHdr() const { return false; }
};

}  // namespace gp
