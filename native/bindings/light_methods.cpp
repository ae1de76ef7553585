#include "bindings/call.h"
#include "render/background.h"
#include "render/environment_map.h"
#include "render/fog.h"

namespace gp::bindings {
namespace {

/// Makes a resource that goes on reading its settings from the first argument.
template <class Kind, class Settings>
void createFromBlock(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<Kind>(call[0].block<Settings>())));
}

/// From a cube, a panorama, or the background that shows one.
Sky toSky(const World& world, Handle handle) {
  const std::shared_ptr<Resource> source = world.resources.getOrNull<Resource>(handle);
  if (const auto background = std::dynamic_pointer_cast<SkyBackground>(source)) return background->sky;
  return {std::dynamic_pointer_cast<CubeTexture>(source), std::dynamic_pointer_cast<Texture>(source)};
}

void createSkyBackground(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<SkyBackground>()));
}

void setSky(World& world, Call& call) {
  world.resources.get<SkyBackground>(call[0].handle())->sky = toSky(world, call[1].handle());
}

void createEnvironmentMap(World& world, Call& call) {
  const Sky sky = toSky(world, call[0].handle());
  if (!sky) return call.returns(Handle{});
  call.returns(world.resources.add(std::make_shared<EnvironmentMap>(world.device, sky, call[1].block<double>())));
}

void createEmptyEnvironmentMap(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<EnvironmentMap>(call[0].block<double>())));
}

void measureHarmonics(World& world, Call& call) {
  const Harmonics harmonics = world.resources.get<EnvironmentMap>(call[0].handle())->measureHarmonics();
  call.returns(toTypedArray<float>(call.env(), std::bit_cast<std::array<float, 27>>(harmonics)));
}

void setHarmonics(World& world, Call& call) {
  world.resources.get<EnvironmentMap>(call[0].handle())->setHarmonics(call[1].one<Harmonics>());
}

void makeDirectionalLight(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(),
                           std::make_unique<DirectionalLight>(call[1].block<DirectionalLight::Settings>()));
}

void makeLocalLight(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(), std::make_unique<LocalLight>(call[1].block<LocalLight::Settings>()));
}

void setBackground(World& world, Call& call) {
  world.nodes.component<Scene>(call[0].handle()).background = world.resources.getOrNull<Background>(call[1].handle());
}

void setIndirectLight(World& world, Call& call) {
  const auto light = world.resources.getOrNull<IndirectLight>(call[1].handle());
  if (light) light->common = call[2].block<IndirectLight::Common>();
  world.nodes.component<Scene>(call[0].handle()).indirectLight = light;
}

void setFog(World& world, Call& call) {
  world.nodes.component<Scene>(call[0].handle()).fog = world.resources.getOrNull<Fog>(call[1].handle());
}

void makeReflector(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(), std::make_unique<Reflector>());
}

void addReflectingParts(World& world, Call& call) {
  world.nodes.addReflectingParts(call[0].handle(), call[1].handle(), call[2].span<const uint32_t>());
}

void clearReflectingParts(World& world, Call& call) { world.nodes.clearReflectingParts(call[0].handle()); }

}  // namespace

WorldMethods lightMethods() {
  return {
      {"createColorBackground", createFromBlock<ColorBackground, Double3>},
      {"createHemisphereBackground", createFromBlock<HemisphereBackground, HemisphereBackground::Colors>},
      {"createSkyBackground", createSkyBackground},
      {"createSceneBackground", createFromBlock<SceneBackground, SceneBackground::Settings>},
      {"createFog", createFromBlock<Fog, Fog::Settings>},
      {"setFog", setFog},
      {"makeReflector", makeReflector},
      {"addReflectingParts", addReflectingParts},
      {"clearReflectingParts", clearReflectingParts},
      {"setSky", setSky},
      {"createEnvironmentMap", createEnvironmentMap},
      {"createEmptyEnvironmentMap", createEmptyEnvironmentMap},
      {"measureHarmonics", measureHarmonics},
      {"setHarmonics", setHarmonics},
      {"createAmbientLight", createFromBlock<AmbientLight, AmbientLight::Settings>},
      {"createHemisphereLight", createFromBlock<HemisphereLight, HemisphereLight::Settings>},
      {"makeDirectionalLight", makeDirectionalLight},
      {"makeLocalLight", makeLocalLight},
      {"setBackground", setBackground},
      {"setIndirectLight", setIndirectLight},
  };
}

}  // namespace gp::bindings
