#include "bindings/call.h"
#include "resources/render_target.h"

namespace gp::bindings {
namespace {

/// A render target's canvas, or the frame for 0.
gl::Canvas& canvasOf(World& world, const Value& target) {
  return target.handle() ? world.resources.get<RenderTarget>(target.handle())->canvas() : world.frame;
}

void createRenderTarget(World& world, Call& call) {
  constexpr int kSamples = 4;
  call.returns(world.resources.add(std::make_shared<RenderTarget>(
      call[0].integer(1, kMaxImageSide), call[1].integer(1, kMaxImageSide), call[2].boolean() ? kSamples : 0)));
}

void resizeRenderTarget(World& world, Call& call) {
  world.resources.get<RenderTarget>(call[0].handle())
      ->resize(call[1].integer(1, kMaxImageSide), call[2].integer(1, kMaxImageSide));
  world.resources.remeasure(call[0].handle());
}

void clearRenderTarget(World& world, Call& call) {
  const auto target = world.resources.get<RenderTarget>(call[0].handle());
  target->resize(target->size().x, target->size().y);
}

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
                        canvasOf(world, call[2]));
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
      {"createRenderTarget", createRenderTarget},
      {"resizeRenderTarget", resizeRenderTarget},
      {"clearRenderTarget", clearRenderTarget},
      {"takeWarning", takeWarning},
      {"update", [](World& world, Call&) { world.update(); }},
  };
}

}  // namespace gp::bindings
