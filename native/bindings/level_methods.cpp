#include "bindings/call.h"

namespace gp::bindings {
namespace {

template <class Vector>
Napi::Value toFloatArray(Napi::Env env, const std::vector<Vector>& values) {
  return toTypedArray<float>(env, {reinterpret_cast<const float*>(values.data()), values.size() * Vector::length()});
}

/// LevelSource in src/common/addon/levels.ts.
Napi::Value toLevelSource(Napi::Env env, const LevelMaker::Order& order) {
  const GeometryData& data = order.geometry->data();
  const size_t influences = order.geometry->soleJoint() ? 0 : data.joints.size();
  Napi::Object source = Napi::Object::New(env);
  source["id"] = order.id;
  source["positions"] = toFloatArray(env, data.positions);
  source["normals"] = toFloatArray(env, data.normals);
  source["tangents"] = toFloatArray(env, data.tangents);
  source["uv0"] = toFloatArray(env, data.uv0);
  source["uv1"] = toFloatArray(env, data.uv1);
  source["colors"] = toFloatArray(env, data.colors);
  source["indices"] = toTypedArray<uint32_t>(env, data.indices);
  source["joints"] = toTypedArray(env, std::span(data.joints).first(influences));
  source["weights"] = toTypedArray(env, std::span(data.weights).first(influences));
  Napi::Array morphs = Napi::Array::New(env);
  for (const MorphTarget& target : data.morphTargets) {
    if (!target.positions.empty()) morphs[morphs.Length()] = toFloatArray(env, target.positions);
  }
  source["morphs"] = morphs;
  return source;
}

void setSimplifier(World& world, Call& call) {
  const auto recipe = call[0].function();
  const auto exchange = call[1].function();
  world.levelMaker.use({
      .recipe = [recipe] { return ContentKey().addAll(Value(recipe->Call({})).span<const uint8_t>()); },
      .exchange =
          [exchange](std::span<const LevelMaker::Order> orders) {
            Napi::Array sources = Napi::Array::New(exchange->Env());
            for (const LevelMaker::Order& order : orders)
              sources[sources.Length()] = toLevelSource(exchange->Env(), order);
            std::vector<LevelMaker::Delivery> deliveries;
            for (const Value& made : Value(exchange->Call({sources})).items())
              deliveries.push_back({static_cast<uint32_t>(made["id"].integer()), made["words"].copy<uint32_t>()});
            return deliveries;
          },
      .waits = call[2].boolean(),
  });
}

}  // namespace

WorldMethods levelMethods() { return {{"setSimplifier", setSimplifier}}; }

}  // namespace gp::bindings
