#include "bindings/call.h"
#include "bindings/descriptors.h"

namespace gp::bindings {
namespace {

std::shared_ptr<ShaderHooks> hooksOf(World& world, Call& call) {
  return world.resources.get<ShaderHooks>(call[0].handle());
}

void createHooks(World& world, Call& call) {
  const Value sources = call[0];
  const auto code =
      world.library.hookCode({sources["vertex"].string(), sources["surface"].string(), sources["discards"].boolean()});
  auto result = Napi::Object::New(call.env());
  result.Set("uniforms", toActiveUniforms(call.env(), code->probe()));
  result.Set("handle", world.resources.add(std::make_shared<ShaderHooks>(code)).number());
  call.returns(result);
}

void setHookTextures(World& world, Call& call) {
  std::vector<ShaderHooks::Sampled> textures;
  for (const Value& input : call[2].items()) {
    if (input["cube"]) {
      textures.emplace_back(world.resources.get<CubeTexture>(input["cube"].handle()));
    } else {
      textures.emplace_back(
          ShaderHooks::Picture{world.resources.get<Texture>(input["texture"].handle()),
                               input["sampler"] ? std::optional(toSampling(input["sampler"])) : std::nullopt});
    }
  }
  hooksOf(world, call)->setTextures(call[1].string(), std::move(textures));
}

}  // namespace

WorldMethods hookMethods() {
  return {
      {"createHooks", createHooks},
      {"declareHookUniform",
       [](World& world, Call& call) { hooksOf(world, call)->declare(call[1].string(), call[2].boolean()); }},
      {"setHookNumbers",
       [](World& world, Call& call) { hooksOf(world, call)->setNumbers(call[1].string(), call[2].copy<float>()); }},
      {"setHookTextures", setHookTextures},
      {"setHookFault", [](World& world, Call& call) { hooksOf(world, call)->fault = call[1].string(); }},
      {"setShaderData",
       [](World& world, Call& call) { world.nodes.setShaderData(call[0].handle(), call[1].vector()); }},
  };
}

}  // namespace gp::bindings
