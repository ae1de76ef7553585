#include "bindings/pass_methods.h"

#include "bindings/descriptors.h"

namespace gp::bindings {
namespace {

void createShaderPass(World& world, Call& call) {
  const auto pass = std::make_shared<ShaderPass>(call[0].string());
  auto uniforms = Napi::Array::New(call.env());
  for (const auto& [name, uniform] : pass->program.uniforms()) {
    auto entry = Napi::Object::New(call.env());
    entry.Set("name", name);
    entry.Set("type", uniform.type);
    entry.Set("count", uniform.count);
    entry.Set("isInBlock", uniform.location < 0);
    uniforms.Set(uniforms.Length(), entry);
  }
  auto result = Napi::Object::New(call.env());
  result.Set("handle", world.resources.add(pass).number());
  result.Set("uniforms", uniforms);
  call.returns(result);
}

PassStep::Input toPassInput(const World& world, const Value& input) {
  if (input["texture"]) {
    return PassStep::Sampled{world.resources.get<Texture>(input["texture"].handle()),
                             input["sampler"] ? std::optional(toSampling(input["sampler"])) : std::nullopt};
  }
  if (input["cube"]) return world.resources.get<CubeTexture>(input["cube"].handle());
  return input["picture"].integer();
}

}  // namespace

std::vector<PassStep> toPassSteps(const World& world, const Value& steps) {
  std::vector<PassStep> all;
  for (const Value& given : steps.items()) {
    PassStep& step = all.emplace_back();
    step.pass = world.resources.get<ShaderPass>(given["pass"].handle());
    step.output = given["output"].integer(1);
    for (const auto& [name, values] : given["numbers"].entries()) step.numbers.emplace_back(name, values.copy<float>());
    for (const auto& [name, inputs] : given["samplers"].entries()) {
      auto& converted = step.samplers.emplace_back(name, std::vector<PassStep::Input>()).second;
      for (const Value& input : inputs.items()) converted.push_back(toPassInput(world, input));
    }
  }
  return all;
}

WorldMethods passMethods() {
  return {
      {"createShaderPass", createShaderPass},
      {"createPassChain",
       [](World& world, Call& call) { call.returns(world.resources.add(std::make_shared<PassChain>())); }},
  };
}

}  // namespace gp::bindings
