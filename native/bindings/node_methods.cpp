#include "bindings/call.h"

namespace gp::bindings {
namespace {

void shareNodes(World& world, Call& call) {
  const Value arrays = call[0];
  world.nodes.share({.transforms = arrays["transforms"].span<const TransformRow>(),
                     .surfaces = arrays["surfaces"].span<const SurfaceRow>(),
                     .flags = arrays["flags"].span<uint8_t>(),
                     .changes = arrays["changes"].span<uint32_t>(),
                     .owner = arrays.keep()});
}

void destroyNode(World& world, Call& call) {
  call.returns(world.nodes.alive(call[0].handle()));
  world.nodes.destroy(call[0].handle());
}

void setParent(World& world, Call& call) {
  world.nodes.setParent(call[0].handle(), call[1].handle(), call[2] ? call[2].integer() : NodeGraph::kNone);
}

void setShowing(World& world, Call& call) {
  world.nodes.setShowing(call[0].handle(),
                         {static_cast<uint32_t>(call[1].integer(INT32_MIN)), call[2].real(), call[3].real()});
}

}  // namespace

WorldMethods nodeMethods() {
  return {
      {"shareNodes", shareNodes},
      {"createNode", [](World& world, Call& call) { call.returns(world.nodes.create()); }},
      {"destroyNode", destroyNode},
      {"setParent", setParent},
      {"setShowing", setShowing},
      {"makeScene",
       [](World& world, Call& call) { world.nodes.setComponent(call[0].handle(), std::make_unique<Scene>()); }},
      {"takeShortcuts", [](World& world, Call& call) { world.takeShortcuts(call[0].boolean()); }},
      {"release", [](World& world, Call& call) { world.resources.release(call[0].handle()); }},
  };
}

}  // namespace gp::bindings
