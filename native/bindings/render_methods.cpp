#include "bindings/call.h"

namespace gp::bindings {
namespace {

void render(World& world, Call& call) {
  struct Settings {
    Double4x4 world;
    Double4x4 projection;
    double toneMapping;
    double exposure;
  };
  const Settings settings = call[1].one<Settings>();
  world.update();
  const auto& scene = world.nodes.component<Scene>(call[0].handle());
  require(world.nodes.sceneOf(call[0].handle()) == &scene, "a scene that lies inside another cannot be drawn alone");
  world.renderer.render(scene, View(settings.world.get(), settings.projection.get()),
                        {static_cast<ToneMapping::Curve>(settings.toneMapping), static_cast<float>(settings.exposure)},
                        world.frame);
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
