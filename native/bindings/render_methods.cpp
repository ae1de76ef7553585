#include "bindings/call.h"

namespace gp::bindings {
namespace {

void render(World& world, Call& call) {
  struct Camera {
    Double4x4 world;
    Double4x4 projection;
  };
  const std::span<const Camera> camera = call[1].span<const Camera>();
  require(camera.size() == 1, "a camera is two matrices");
  world.update();
  const auto& scene = world.nodes.component<Scene>(call[0].handle());
  require(world.nodes.sceneOf(call[0].handle()) == &scene, "a scene that lies inside another cannot be drawn alone");
  world.renderer.render(scene, View(camera[0].world.get(), camera[0].projection.get()), world.frame);
}

void takeWarning(World& world, Call& call) {
  std::vector<std::string>& warnings = world.device.warnings;
  if (warnings.empty()) return;
  call.returns(warnings.front());
  warnings.erase(warnings.begin());
}

}  // namespace

WorldMethods renderMethods() {
  return {
      {"render", render},
      {"takeWarning", takeWarning},
      {"update", [](World& world, Call&) { world.update(); }},
  };
}

}  // namespace gp::bindings
