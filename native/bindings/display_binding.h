#pragma once

#include "bindings/call.h"
#include "engine/display.h"

namespace gp::bindings {

/// The display behind a JavaScript object, which may outlive it.
struct DisplayHolder {
  /// Makes its context current. Throws once it is closed.
  Display& use() {
    if (!display) throw std::runtime_error("the player is closed");
    display->surface().makeCurrent();
    return *display;
  }

  std::unique_ptr<Display> display;
};

/// Makes a NativeDisplay of src/common/addon/display.ts.
void openDisplay(Call& call);
/// Makes a NativeWorld of src/common/addon/world.ts.
Napi::Object createWorld(Napi::Env env, const std::shared_ptr<DisplayHolder>& holder);

}  // namespace gp::bindings
