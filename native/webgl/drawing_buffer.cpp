#include "webgl/drawing_buffer.h"

#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "webgl/enums.h"

namespace gp::webgl {
namespace {

/// Runs a function when its scope ends.
template <class Function>
class Finally {
 public:
  explicit Finally(Function function) : function_(function) {}
  ~Finally() { function_(); }  // NOLINT(bugprone-exception-escape): no ANGLE lacks what these call
  Finally(const Finally&) = delete;
  Finally& operator=(const Finally&) = delete;

 private:
  Function function_;
};

auto keepFramebuffers(bool hasReadTarget) {
  const Int drawn = integerOf(kDrawFramebufferBinding);
  const Int read = hasReadTarget ? integerOf(kReadFramebufferBinding) : drawn;
  return Finally([=] {
    gl<"BindFramebuffer">(kFramebuffer, drawn);
    if (read != drawn) gl<"BindFramebuffer">(kReadFramebuffer, read);
  });
}

bool isOn(Enum capability) { return gl<"IsEnabled", Boolean>(capability) != 0; }

auto suspend(Enum capability, bool exists = true) {
  const bool wasOn = exists && isOn(capability);
  if (wasOn) gl<"Disable">(capability);
  return Finally([=] {
    if (wasOn) gl<"Enable">(capability);
  });
}

auto packWith(Enum name, Int value, bool exists = true) {
  const Int before = exists ? integerOf(name) : value;
  if (before != value) gl<"PixelStorei">(name, value);
  return Finally([=] {
    if (before != value) gl<"PixelStorei">(name, before);
  });
}

bool isComplete() { return gl<"CheckFramebufferStatus", Enum>(kFramebuffer) == kFramebufferComplete; }

void flipRows(std::span<uint8_t> pixels, size_t height) {
  const size_t row = pixels.size() / height;
  std::vector<uint8_t> spare(row);
  for (size_t top = 0, bottom = height - 1; top < bottom; ++top, --bottom) {
    std::copy_n(&pixels[top * row], row, spare.data());
    std::copy_n(&pixels[bottom * row], row, &pixels[top * row]);
    std::copy_n(spare.data(), row, &pixels[bottom * row]);
  }
}

}  // namespace

bool DrawingBuffer::allocate(const Layout& layout) {
  if (drawn_ == 0) {
    for (Uint* name : {&drawn_, &resolved_}) gl<"GenFramebuffers">(1, name);
    for (Uint* name : {&color_, &depthStencil_, &resolvedColor_}) gl<"GenRenderbuffers">(1, name);
    gl<"BindFramebuffer">(kFramebuffer, drawn_);
  }
  layout_ = layout;
  const auto framebuffers = keepFramebuffers(hasReadTarget());
  const Finally renderbuffer(
      [bound = integerOf(kRenderbufferBinding)] { gl<"BindRenderbuffer">(kRenderbuffer, bound); });

  if (isMultisampled()) {
    gl<"BindFramebuffer">(kFramebuffer, resolved_);
    store(resolvedColor_, kColorAttachment, layout.colorFormat, 0);
    if (!isComplete()) return false;
  }
  gl<"BindFramebuffer">(kFramebuffer, drawn_);
  store(color_, kColorAttachment, layout.colorFormat, layout.samples);
  if (layout.hasDepth && layout.hasStencil) {
    store(depthStencil_, kDepthStencilAttachment, kDepth24Stencil8, layout.samples);
  } else if (layout.hasDepth) {
    store(depthStencil_, kDepthAttachment, kDepth24, layout.samples);
  } else if (layout.hasStencil) {
    store(depthStencil_, kStencilAttachment, kStencil8, layout.samples);
  }
  return isComplete();
}

void DrawingBuffer::store(Uint renderbuffer, Enum attachment, Enum format, Int samples) const {
  gl<"BindRenderbuffer">(kRenderbuffer, renderbuffer);
  if (samples == 0) {
    gl<"RenderbufferStorage">(kRenderbuffer, format, layout_.width, layout_.height);
  } else if (isWebGl2_) {
    gl<"RenderbufferStorageMultisample">(kRenderbuffer, samples, format, layout_.width, layout_.height);
  } else {
    gl<"RenderbufferStorageMultisampleANGLE">(kRenderbuffer, samples, format, layout_.width, layout_.height);
  }
  gl<"FramebufferRenderbuffer">(kFramebuffer, attachment, kRenderbuffer, renderbuffer);
}

void DrawingBuffer::setDrawsColor(bool draws) {
  drawsColor_ = draws;
  selectDrawBuffer(draws);
}

void DrawingBuffer::setReadsColor(bool reads) {
  readsColor_ = reads;
  selectReadBuffer(reads);
}

void DrawingBuffer::selectDrawBuffer(bool draws) const {
  const Enum buffer = draws ? kColorAttachment : kNone;
  isWebGl2_ ? gl<"DrawBuffers">(1, &buffer) : gl<"DrawBuffersEXT">(1, &buffer);
}

void DrawingBuffer::selectReadBuffer(bool reads) const {
  if (isWebGl2_) gl<"ReadBuffer">(reads ? kColorAttachment : kNone);
}

void DrawingBuffer::maskColor(std::span<const Boolean, 4> mask) const {
  hasIndexedMasks_ ? gl<"ColorMaskiOES">(0, mask[0], mask[1], mask[2], mask[3])
                   : gl<"ColorMask">(mask[0], mask[1], mask[2], mask[3]);
}

void DrawingBuffer::clear(Enum comingMask) {
  constexpr std::array<Boolean, 4> kAllChannels{1, 1, 1, 1};
  constexpr Int kAllStencilBits = 0xFF;
  std::array<Boolean, 4> colorMask{};
  gl<"GetBooleanv">(kColorWriteMask, colorMask.data());
  const Int depthMask = integerOf(kDepthWriteMask);
  const Int stencilMask = integerOf(kStencilWriteMask);

  Enum mask = kColorBit | (layout_.hasDepth ? kDepthBit : 0) | (layout_.hasStencil ? kStencilBit : 0);
  if (!isOn(kScissorTest) && !(isWebGl2_ && isOn(kRasterizerDiscard))) {
    if (drawsColor_ && colorMask == kAllChannels) mask &= ~(comingMask & kColorBit);
    if (depthMask != 0) mask &= ~(comingMask & kDepthBit);
    if ((stencilMask & kAllStencilBits) == kAllStencilBits) mask &= ~(comingMask & kStencilBit);
  }
  if (mask == 0) return;

  std::array<float, 4> color{};
  float depth = 1;
  gl<"GetFloatv">(kColorClearValue, color.data());
  gl<"GetFloatv">(kDepthClearValue, &depth);
  const Int stencil = integerOf(kStencilClearValue);
  const auto framebuffers = keepFramebuffers(hasReadTarget());
  const auto scissor = suspend(kScissorTest);
  const auto discard = suspend(kRasterizerDiscard, isWebGl2_);

  gl<"BindFramebuffer">(kFramebuffer, drawn_);
  if (!drawsColor_) selectDrawBuffer(true);
  maskColor(kAllChannels);
  gl<"DepthMask">(1);
  gl<"StencilMaskSeparate">(kFront, kAllStencilBits);
  gl<"ClearColor">(0.0F, 0.0F, 0.0F, 0.0F);
  gl<"ClearDepthf">(1.0F);
  gl<"ClearStencil">(0);
  gl<"Clear">(mask);

  if (!drawsColor_) selectDrawBuffer(false);
  maskColor(colorMask);
  gl<"DepthMask">(depthMask);
  gl<"StencilMaskSeparate">(kFront, stencilMask);
  gl<"ClearColor">(color[0], color[1], color[2], color[3]);
  gl<"ClearDepthf">(depth);
  gl<"ClearStencil">(stencil);
}

void DrawingBuffer::resolve() {
  if (!isMultisampled()) return;
  const auto framebuffers = keepFramebuffers(true);
  const auto scissor = suspend(kScissorTest);
  const auto discard = suspend(kRasterizerDiscard, isWebGl2_);
  gl<"BindFramebuffer">(kReadFramebuffer, drawn_);
  gl<"BindFramebuffer">(kDrawFramebuffer, resolved_);
  if (!readsColor_) selectReadBuffer(true);
  const Int width = layout_.width;
  const Int height = layout_.height;
  isWebGl2_ ? gl<"BlitFramebuffer">(0, 0, width, height, 0, 0, width, height, kColorBit, kNearest)
            : gl<"BlitFramebufferANGLE">(0, 0, width, height, 0, 0, width, height, kColorBit, kNearest);
  if (!readsColor_) selectReadBuffer(false);
}

void DrawingBuffer::bindForReading(bool resolved) const {
  // With no read buffer, the script's call must fail.
  if (isMultisampled() && readsColor_) gl<"BindFramebuffer">(kReadFramebuffer, resolved ? resolved_ : drawn_);
}

void DrawingBuffer::read(std::span<uint8_t> pixels, bool topRowFirst) {
  if (pixels.empty() || pixels.size() != size_t{4} * layout_.width * layout_.height) {
    throw std::length_error("the pixels do not fit the drawing buffer");
  }
  const auto framebuffers = keepFramebuffers(hasReadTarget());
  const auto alignment = packWith(kPackAlignment, 4);
  const auto rowLength = packWith(kPackRowLength, 0, isWebGl2_);
  const auto skipRows = packWith(kPackSkipRows, 0, isWebGl2_);
  const auto skipPixels = packWith(kPackSkipPixels, 0, isWebGl2_);
  const Int packBuffer = isWebGl2_ ? integerOf(kPixelPackBufferBinding) : 0;
  const bool lacksReadBuffer = !isMultisampled() && !readsColor_;

  if (packBuffer != 0) gl<"BindBuffer">(kPixelPackBuffer, 0);
  gl<"BindFramebuffer">(kFramebuffer, isMultisampled() ? resolved_ : drawn_);
  if (lacksReadBuffer) selectReadBuffer(true);
  readRows(pixels);
  if (lacksReadBuffer) selectReadBuffer(false);
  if (packBuffer != 0) gl<"BindBuffer">(kPixelPackBuffer, packBuffer);
  if (topRowFirst) flipRows(pixels, layout_.height);
}

void DrawingBuffer::readRows(std::span<uint8_t> pixels) const {
  const auto readAs = [&](Enum type, auto values) {
    gl<"ReadPixelsRobustANGLE">(0, 0, layout_.width, layout_.height, kRgba, type, static_cast<Int>(values.size_bytes()),
                                nullptr, nullptr, nullptr, values.data());
  };
  if (layout_.colorFormat != kRgba16f) return readAs(kUnsignedByte, pixels);
  std::vector<float> floats(pixels.size());
  readAs(kFloat, std::span(floats));
  std::ranges::transform(floats, pixels.begin(), [](float value) {
    return static_cast<uint8_t>(value > 0 ? std::lround(std::min(value, 1.0F) * 255) : 0);
  });
}

}  // namespace gp::webgl
