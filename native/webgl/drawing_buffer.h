#pragma once

#include <span>

#include "webgl/angle.h"

namespace gp::webgl {

/// What a script takes for the default framebuffer. Each method leaves the script's state as it found it.
/// Its objects go with their context.
class DrawingBuffer {
 public:
  struct Layout {
    Int width = 0;
    Int height = 0;
    Enum colorFormat = 0;
    bool hasDepth = false;
    bool hasStencil = false;
    Int samples = 0;
  };

  explicit DrawingBuffer(bool isWebGl2) : isWebGl2_(isWebGl2) {}

  /// Whether the driver can draw to such a buffer. The first call binds it.
  bool allocate(const Layout& layout);
  [[nodiscard]] Uint framebuffer() const { return drawn_; }

  /// What `drawBuffers` and `readBuffer` do while it is bound.
  void setDrawsColor(bool draws);
  void setReadsColor(bool reads);
  /// With OES_draw_buffers_indexed, `ColorMask` would overwrite the masks of the other buffers.
  void useIndexedMasks() { hasIndexedMasks_ = true; }

  /// Gives it its first values, except where the script's own clear of `comingMask` will overwrite them all.
  void clear(Enum comingMask);
  /// Averages the samples, if it has any.
  void resolve();
  /// Binds for reading what `resolve` gave, or else the buffer itself.
  void bindForReading(bool resolved) const;
  /// What `resolve` gave, as RGBA8. Throws if `pixels` has another size.
  void read(std::span<uint8_t> pixels, bool topRowFirst);

 private:
  void store(Uint renderbuffer, Enum attachment, Enum format, Int samples) const;
  void selectDrawBuffer(bool draws) const;
  void selectReadBuffer(bool reads) const;
  void maskColor(std::span<const Boolean, 4> mask) const;
  void readRows(std::span<uint8_t> pixels) const;
  [[nodiscard]] bool isMultisampled() const { return layout_.samples > 0; }
  [[nodiscard]] bool hasReadTarget() const { return isWebGl2_ || isMultisampled(); }

  bool isWebGl2_;
  Layout layout_;
  Uint drawn_ = 0;
  Uint color_ = 0;
  Uint depthStencil_ = 0;
  Uint resolved_ = 0;
  Uint resolvedColor_ = 0;
  bool drawsColor_ = true;
  bool readsColor_ = true;
  bool hasIndexedMasks_ = false;
};

}  // namespace gp::webgl
