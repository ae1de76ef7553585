#include "platform/surface.h"

#include "platform/driver.h"
#include "platform/headless_surface.h"
#include "platform/window_surface.h"

namespace gp {

std::unique_ptr<Surface> openSurface(const SurfaceOptions& options) {
  prepareDriver();
  std::unique_ptr<Surface> surface = options.headless ? openHeadlessSurface(options) : openWindowSurface(options);
  surface->makeCurrent();
  return surface;
}

}  // namespace gp
