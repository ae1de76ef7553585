#include "engine/display.h"

#include "platform/system/allocator.h"

namespace gp {

Display::Display(const SurfaceOptions& options, int samples)
    : surface_(openSurface(options)), samples_(samples), frame_(samples) {
  if (device_.isSoftware) keepFreedMemory();
  beginFrame();
}

void Display::beginFrame() {
  const SurfaceSize size = surface_->size();
  frame_.reset(size.pixelWidth, size.pixelHeight, vec4(0, 0, 0, 1));
}

void Display::present() {
  stats_ = std::exchange(device_.stats, {});
  if (!surface_->hasWindow()) return glFlush();
  frame_.resolve();
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  // The bytes are sRGB already.
  const gl::Disabled encoding(GL_FRAMEBUFFER_SRGB);
  glBlitFramebuffer(0, 0, frame_.width(), frame_.height(), 0, 0, frame_.width(), frame_.height(), GL_COLOR_BUFFER_BIT,
                    GL_NEAREST);
  surface_->swapBuffers();
}

}  // namespace gp
