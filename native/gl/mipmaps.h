#pragma once

#include "gl/device.h"

namespace gp::gl {

/// Makes all the smaller levels of the 2D or cube texture that is being edited, in which every texel counts alike.
/// glGenerateMipmap does not promise that for odd sizes. It disturbs nothing, so it may come within a pass.
void makeMipmaps(Device& device, GLenum target);

}  // namespace gp::gl
