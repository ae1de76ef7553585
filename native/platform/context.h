#pragma once

#include "platform/surface.h"

namespace gp {

/// A surface that knows whether its context is the thread's current one.
class ContextSurface : public Surface {
 public:
  void makeCurrent() final;

 protected:
  /// Subclasses call this before they destroy their context.
  void release() noexcept;
  /// Leaves the thread with no current context.
  static void releaseCurrent() noexcept;

 private:
  virtual void bind() = 0;
  virtual void unbind() noexcept = 0;
};

/// Whether a shared library can be loaded. If so, it stays loaded.
bool hasLibrary(const char* name);

/// Throws unless the system has an OpenGL library, without which libepoxy aborts the process.
void requireGlLibrary();

}  // namespace gp
