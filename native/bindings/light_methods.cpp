#include "bindings/call.h"
#include "render/background.h"

namespace gp::bindings {
namespace {

/// Makes a resource that goes on reading its settings from the first argument.
template <class Kind, class Settings>
void createFromBlock(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<Kind>(call[0].block<Settings>())));
}

void createCubeBackground(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<CubeBackground>()));
}

void setCubemap(World& world, Call& call) {
  world.resources.get<CubeBackground>(call[0].handle())->cube =
      world.resources.getOrNull<CubeTexture>(call[1].handle());
}

void makeDirectionalLight(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(),
                           std::make_unique<DirectionalLight>(call[1].block<DirectionalLight::Settings>()));
}

void setBackground(World& world, Call& call) {
  world.nodes.component<Scene>(call[0].handle()).background = world.resources.getOrNull<Background>(call[1].handle());
}

void setIndirectLight(World& world, Call& call) {
  world.nodes.component<Scene>(call[0].handle()).indirectLight =
      world.resources.getOrNull<IndirectLight>(call[1].handle());
}

}  // namespace

WorldMethods lightMethods() {
  return {
      {"createColorBackground", createFromBlock<ColorBackground, Double3>},
      {"createHemisphereBackground", createFromBlock<HemisphereBackground, HemisphereBackground::Colors>},
      {"createCubeBackground", createCubeBackground},
      {"setCubemap", setCubemap},
      {"createAmbientLight", createFromBlock<AmbientLight, AmbientLight::Settings>},
      {"createHemisphereLight", createFromBlock<HemisphereLight, HemisphereLight::Settings>},
      {"makeDirectionalLight", makeDirectionalLight},
      {"setBackground", setBackground},
      {"setIndirectLight", setIndirectLight},
  };
}

}  // namespace gp::bindings
