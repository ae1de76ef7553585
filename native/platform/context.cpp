#include "platform/context.h"

#include <dlfcn.h>

#include <stdexcept>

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

bool hasLibrary(const char* name) { return dlopen(name, RTLD_LAZY | RTLD_LOCAL) != nullptr; }

void requireGlLibrary() {
  if (hasLibrary("libGL.so.1") || hasLibrary("libOpenGL.so.0")) return;
  throw std::runtime_error(
      "cannot load the OpenGL library (libGL.so.1). On Debian: apt install libgl1 libgl1-mesa-dri");
}

}  // namespace gp
