#pragma once

#include "webgl/angle.h"

// The few of GL's and EGL's numbers that the addon uses by itself.
namespace gp::webgl {

constexpr Int kEglNone = 0x3038;

constexpr Enum kNone = 0;
constexpr Enum kInvalidValue = 0x0501;
constexpr Enum kInvalidOperation = 0x0502;
constexpr Enum kContextLost = 0x0507;

constexpr Enum kDepthBit = 0x0100;
constexpr Enum kStencilBit = 0x0400;
constexpr Enum kColorBit = 0x4000;

constexpr Enum kFramebuffer = 0x8D40;
constexpr Enum kReadFramebuffer = 0x8CA8;
constexpr Enum kDrawFramebuffer = 0x8CA9;
constexpr Enum kDrawFramebufferBinding = 0x8CA6;
constexpr Enum kReadFramebufferBinding = 0x8CAA;
constexpr Enum kFramebufferComplete = 0x8CD5;
constexpr Enum kRenderbuffer = 0x8D41;
constexpr Enum kRenderbufferBinding = 0x8CA7;
constexpr Enum kColorAttachment = 0x8CE0;
constexpr Enum kDepthAttachment = 0x8D00;
constexpr Enum kStencilAttachment = 0x8D20;
constexpr Enum kDepthStencilAttachment = 0x821A;

constexpr Enum kRgba = 0x1908;
constexpr Enum kRgba16f = 0x881A;
constexpr Enum kDepth24 = 0x81A6;
constexpr Enum kStencil8 = 0x8D48;
constexpr Enum kDepth24Stencil8 = 0x88F0;
constexpr Enum kUnsignedByte = 0x1401;
constexpr Enum kFloat = 0x1406;
constexpr Enum kNearest = 0x2600;

constexpr Enum kScissorTest = 0x0C11;
constexpr Enum kRasterizerDiscard = 0x8C89;
constexpr Enum kColorClearValue = 0x0C22;
constexpr Enum kColorWriteMask = 0x0C23;
constexpr Enum kDepthClearValue = 0x0B73;
constexpr Enum kDepthWriteMask = 0x0B72;
constexpr Enum kStencilClearValue = 0x0B91;
constexpr Enum kStencilWriteMask = 0x0B98;
constexpr Enum kFront = 0x0404;

constexpr Enum kPackAlignment = 0x0D05;
constexpr Enum kPackRowLength = 0x0D02;
constexpr Enum kPackSkipRows = 0x0D03;
constexpr Enum kPackSkipPixels = 0x0D04;
constexpr Enum kPixelPackBuffer = 0x88EB;
constexpr Enum kPixelPackBufferBinding = 0x88ED;
constexpr Enum kPixelUnpackBufferBinding = 0x88EF;
constexpr Enum kMapReadBit = 1;

constexpr Enum kDebugOutput = 0x92E0;
constexpr Enum kDebugTypeError = 0x824C;

}  // namespace gp::webgl
