#include "platform/context.h"

namespace gp {
namespace {

ContextSurface*& currentSurface() {
  thread_local ContextSurface* current = nullptr;
  return current;
}

}  // namespace

void ContextSurface::makeCurrent() {
  ContextSurface*& current = currentSurface();
  if (current == this) return;
  // EGL refuses to bind a context while one of GLX is current, and the other way round.
  releaseCurrent();
  bind();
  current = this;
}

void ContextSurface::release() noexcept {
  if (currentSurface() != this) return;
  unbind();
  currentSurface() = nullptr;
}

void ContextSurface::releaseCurrent() noexcept {
  if (ContextSurface* current = currentSurface()) current->release();
}

}  // namespace gp
