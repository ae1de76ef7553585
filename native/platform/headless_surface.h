#pragma once

#include <memory>

#include "platform/surface.h"

namespace gp {

/// A surface that shows nothing, and has no framebuffer 0.
std::unique_ptr<Surface> openHeadlessSurface(const SurfaceOptions& options);

}  // namespace gp
