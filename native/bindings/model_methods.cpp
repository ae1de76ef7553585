#include "bindings/call.h"
#include "bindings/descriptors.h"
#include "resources/facets.h"
#include "resources/shapes.h"
#include "resources/volume.h"
#include "scene/model.h"
#include "scene/simple_model.h"
#include "scene/sprite.h"

namespace gp::bindings {
namespace {

void createShape(World& world, Call& call) {
  constexpr int kMaxSegments = 4096;
  const std::string name = call[0].string();
  const uint32_t across = call[1] ? call[1].integer(3, kMaxSegments) : 3;
  const uint32_t down = call[2] ? call[2].integer(2, kMaxSegments) : 2;
  call.returns(world.resources.add(world.library.geometries.get(ContentKey().addAll(name).add(across, down), [&] {
    if (name == "sphere") return std::make_shared<Geometry>(shapes::sphere(across, down));
    if (name == "box") return std::make_shared<Geometry>(shapes::box(), Facets::ofBox());
    return std::make_shared<Geometry>(shapes::plane());
  })));
}

void createGeometry(World& world, Call& call) {
  call.returns(world.resources.add(world.library.geometry(toGeometryData(call[0]))));
}

void createVolume(World& world, Call& call) {
  constexpr int kMaxSide = 2048;
  const glm::ivec3 size(call[1].integer(1, kMaxSide), call[2].integer(1, kMaxSide), call[3].integer(1, kMaxSide));
  call.returns(world.resources.add(
      std::make_shared<Volume>(call[0].copy<uint8_t>(), size, vec3(call[4].vector()), call[5].integer(1, 2))));
}

void createIsosurface(World& world, Call& call) {
  const auto volume = world.resources.get<Volume>(call[0].handle());
  call.returns(world.resources.add(world.library.geometry(isosurfaceOf(*volume, call[1].number()))));
}

void createMaterial(World& world, Call& call) {
  call.returns(world.resources.add(world.library.material(toMaterialData(call[0], world.resources))));
}

void makeSimpleModel(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(), std::make_unique<SimpleModel>());
}

void setSimpleModel(World& world, Call& call) {
  const auto geometry = world.resources.get<Geometry>(call[1].handle());
  require(geometry->jointBounds().empty() && geometry->morphBounds().empty(), "a simple model cannot deform");
  const auto primitive = world.library.primitive(geometry, world.resources.get<Material>(call[2].handle()));
  const vec3 size(call[3].real(), call[4].real(), call[5].real());
  if (world.nodes.component<SimpleModel>(call[0].handle()).set(primitive, size)) world.nodes.touch(call[0].handle());
}

void makeSprite(World& world, Call& call) { world.nodes.setComponent(call[0].handle(), std::make_unique<Sprite>()); }

void setSprite(World& world, Call& call) {
  world.nodes.component<Sprite>(call[0].handle())
      .set(world.library, world.resources.get<Material>(call[1].handle()), {call[2].integer(1), call[3].integer(1)},
           {call[4].real(), call[5].real()});
  world.nodes.touch(call[0].handle());
}

void createModelAsset(World& world, Call& call) {
  const std::vector<Value> nodes = call[0].items();
  std::vector<ModelAsset::Skin> skins;
  for (const Value& skin : call[1].items()) skins.push_back(toSkin(skin));
  std::vector<ModelAsset::Part> parts;
  for (const Value& part : call[2].items()) {
    parts.push_back({.primitive = world.library.primitive(world.resources.get<Geometry>(part["geometry"].handle()),
                                                          world.resources.get<Material>(part["material"].handle())),
                     .surface = part["surface"].one<SurfaceRow>(),
                     .node = static_cast<uint32_t>(part["node"].integer()),
                     .skin = part["skin"].integer(-1)});
  }
  call.returns(world.resources.add(
      std::make_shared<ModelAsset>(toSkeleton(nodes), toNodeFlags(nodes), std::move(skins), std::move(parts))));
}

void makeModel(World& world, Call& call) {
  auto model = std::make_unique<Model>(world.resources.get<ModelAsset>(call[1].handle()));
  call.returns(toTypedArray(call.env(), model->bounds()));
  world.nodes.setComponent(call[0].handle(), std::move(model));
}

void dressModel(World& world, Call& call) {
  auto& model = world.nodes.component<Model>(call[0].handle());
  const auto material = world.resources.getOrNull<Material>(call[2].handle());
  const auto& surface = call[3].one<SurfaceRow>();
  for (const uint32_t part : call[1].span<const uint32_t>()) {
    if (material && model.setMaterial(part, world.library, material)) world.nodes.touch(call[0].handle());
    model.setSurface(part, surface);
  }
}

}  // namespace

WorldMethods modelMethods() {
  return {
      {"createShape", createShape},       {"createGeometry", createGeometry},
      {"createMaterial", createMaterial}, {"makeSimpleModel", makeSimpleModel},
      {"setSimpleModel", setSimpleModel}, {"createModelAsset", createModelAsset},
      {"makeModel", makeModel},           {"dressModel", dressModel},
      {"makeSprite", makeSprite},         {"setSprite", setSprite},
      {"createVolume", createVolume},     {"createIsosurface", createIsosurface},
  };
}

}  // namespace gp::bindings
