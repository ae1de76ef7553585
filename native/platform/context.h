#pragma once

#include "platform/surface.h"
#include "platform/system/timing.h"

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

  FineTimers timers_;
};

}  // namespace gp
