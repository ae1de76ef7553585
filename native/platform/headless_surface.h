#pragma once

#include <memory>

#include "platform/surface.h"

namespace gp {

/// An EGL context that needs no display server and has no framebuffer 0.
std::unique_ptr<Surface> openHeadlessSurface(const SurfaceOptions& options);

}  // namespace gp
