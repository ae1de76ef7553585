#pragma once

#include <memory>

#include "platform/surface.h"

namespace gp {

/// A GLFW window and its context.
std::unique_ptr<Surface> openWindowSurface(const SurfaceOptions& options);

}  // namespace gp
