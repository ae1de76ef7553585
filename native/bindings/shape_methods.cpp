#include "bindings/call.h"
#include "raycast/shape.h"

namespace gp::bindings {
namespace {

std::vector<const Item*> itemsOfNodes(World& world, const Value& handles, bool areAlone = false) {
  world.update();
  std::vector<const Item*> items;
  for (const double handle : handles.span<const double>()) world.nodes.listItems(Handle::from(handle), items, areAlone);
  return items;
}

Napi::Value toPositions(Napi::Env env, const std::vector<vec3>& positions) {
  return toTypedArray<float>(env, {reinterpret_cast<const float*>(positions.data()), 3 * positions.size()});
}

void readTriangles(World& world, Call& call) {
  const Shape shape = trianglesOf(itemsOfNodes(world, call[0]));
  Napi::Object result = Napi::Object::New(call.env());
  result["positions"] = toPositions(call.env(), shape.positions);
  result["indices"] = toTypedArray<uint32_t>(call.env(), shape.indices);
  call.returns(result);
}

void readVertices(World& world, Call& call) {
  call.returns(toPositions(call.env(), verticesOf(itemsOfNodes(world, call[0], true))));
}

void readBounds(World& world, Call& call) {
  call.returns(toTypedArray(call.env(), boundsOf(itemsOfNodes(world, call[0]))));
}

}  // namespace

WorldMethods shapeMethods() {
  return {{"readTriangles", readTriangles}, {"readVertices", readVertices}, {"readBounds", readBounds}};
}

}  // namespace gp::bindings
