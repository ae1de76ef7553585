#pragma once

#include "bindings/call.h"
#include "post/pass_chain.h"

namespace gp::bindings {

/// From an array of PassStep in src/common/addon/passes.ts.
std::vector<PassStep> toPassSteps(const World& world, const Scene& scene, const Value& steps);

}  // namespace gp::bindings
