#include "bindings/posing.h"

namespace gp::bindings {
namespace {

/// The first two arguments: a model, and one of its nodes.
std::pair<Model&, uint32_t> modelAndNode(World& world, Call& call) {
  auto& model = world.nodes.component<Model>(call[0].handle());
  return {model, call[1].integer(0, static_cast<int>(model.asset().skeleton.size()) - 1)};
}

void readModelNode(World& world, Call& call) {
  const auto [model, node] = modelAndNode(world, call);
  storeNode(model.pose(), node, call[2].span<float>());
  call.returns(static_cast<double>(model.flagsOf(node)));
}

void writeModelNode(World& world, Call& call) {
  const Property property{modelAndNode(world, call).second, static_cast<Channel>(call[2].integer(0, kChannels - 1))};
  animate(world, call[0].handle()).write(property, call[3].span<const float>());
}

void setModelNodeFlags(World& world, Call& call) {
  const auto [model, node] = modelAndNode(world, call);
  model.setFlags(node, call[2].integer(0, ModelAsset::kAllFlags));
  animate(world, call[0].handle());
}

void copyModelNodes(World& world, Call& call) {
  world.nodes.component<Model>(call[0].handle()).startAs(world.nodes.component<Model>(call[1].handle()));
  animate(world, call[0].handle());
}

void readSocket(World& world, Call& call) {
  const auto [model, node] = modelAndNode(world, call);
  model.prepare();
  const std::span<mat4> out = call[2].span<mat4>();
  require(out.size() == 1, "the array must hold one matrix");
  out[0] = model.socket(node).toMat4();
}

void geometryOfPart(World& world, Call& call) {
  const auto asset = world.resources.get<ModelAsset>(call[0].handle());
  call.returns(world.resources.add(
      asset->parts[call[1].integer(0, static_cast<int>(asset->parts.size()) - 1)].primitive->geometry));
}

}  // namespace

WorldMethods modelNodeMethods() {
  return {
      {"makeSocket", [](World& world, Call& call) { world.nodes.makeSocket(call[0].handle()); }},
      {"readModelNode", readModelNode},
      {"writeModelNode", writeModelNode},
      {"setModelNodeFlags", setModelNodeFlags},
      {"copyModelNodes", copyModelNodes},
      {"readSocket", readSocket},
      {"geometryOfPart", geometryOfPart},
  };
}

}  // namespace gp::bindings
