#include "bindings/call.h"
#include "ui/ui_surface.h"

namespace gp::bindings {
namespace {

/// Two arguments, far enough from overflow that a few of them can be added.
glm::ivec2 pixelPair(const Call& call, size_t first, int least = -(1 << 29)) {
  return {call[first].integer(least, 1 << 29), call[first + 1].integer(least, 1 << 29)};
}

void updateUiSurface(World& world, Call& call) {
  world.resources.get<UiSurface>(call[0].handle())
      ->update(world.device, pixelPair(call, 1, 1), call[3].span<const uint8_t>(),
               {pixelPair(call, 4, 0), pixelPair(call, 6, 0)});
  world.resources.remeasure(call[0].handle());
}

void drawUiSurface(World& world, Call& call) {
  world.resources.get<UiSurface>(call[0].handle())->draw(world.device, world.frame, pixelPair(call, 1));
}

void drawUiViewer(World& world, Call& call) {
  drawViewer(world.device, world.frame, *world.resources.get<RenderTarget>(call[0].handle()), pixelPair(call, 1),
             {pixelPair(call, 3), pixelPair(call, 5)});
}

}  // namespace

WorldMethods uiMethods() {
  return {
      {"createUiSurface",
       [](World& world, Call& call) { call.returns(world.resources.add(std::make_shared<UiSurface>())); }},
      {"updateUiSurface", updateUiSurface},
      {"drawUiSurface", drawUiSurface},
      {"drawUiViewer", drawUiViewer},
  };
}

}  // namespace gp::bindings
