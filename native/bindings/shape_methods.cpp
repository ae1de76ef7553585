#include "bindings/call.h"
#include "raycast/shape.h"
#include "render/directional_light.h"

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

Napi::Value toCorners(Napi::Env env, const ExactBox& box) {
  return toTypedArray<double>(env, std::array{box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z});
}

void readTriangles(World& world, Call& call) {
  const Shape shape = trianglesOf(itemsOfNodes(world, call[0]));
  Napi::Object result = Napi::Object::New(call.env());
  result["positions"] = toPositions(call.env(), shape.positions);
  result["indices"] = toTypedArray<uint32_t>(call.env(), shape.indices);
  call.returns(result);
}

void readVertices(World& world, Call& call) {
  const std::vector<dvec3> all = verticesOf(itemsOfNodes(world, call[0], true));
  call.returns(toTypedArray<double>(call.env(), {reinterpret_cast<const double*>(all.data()), 3 * all.size()}));
}

void readBounds(World& world, Call& call) {
  call.returns(toCorners(call.env(), boundsOf(itemsOfNodes(world, call[0]))));
}

void sceneBounds(World& world, Call& call) {
  world.update();
  dmat3 axes(1);
  dvec3 origin(0);
  if (call[1]) {
    axes = axesOf(world.nodes.component<DirectionalLight>(call[1].handle()).axes(world.nodes));
    origin = world.nodes.world(call[1].handle()).position();
  }
  const Octree& items = world.nodes.component<Scene>(call[0].handle()).items();
  call.returns(toCorners(call.env(), looseBoundsOf(items, axes, origin)));
}

}  // namespace

WorldMethods shapeMethods() {
  return {{"readTriangles", readTriangles},
          {"readVertices", readVertices},
          {"readBounds", readBounds},
          {"sceneBounds", sceneBounds}};
}

}  // namespace gp::bindings
