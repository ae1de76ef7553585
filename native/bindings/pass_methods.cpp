#include "bindings/pass_methods.h"

#include "bindings/descriptors.h"
#include "image/codec.h"

namespace gp::bindings {
namespace {

void returnPass(World& world, Call& call, const std::shared_ptr<ShaderPass>& pass) {
  auto result = Napi::Object::New(call.env());
  result.Set("handle", world.resources.add(pass).number());
  result.Set("uniforms", toActiveUniforms(call.env(), pass->program()));
  call.returns(result);
}

void createShaderPass(World& world, Call& call) {
  std::string defines;
  for (const Value& name : call[1].items()) defines += gl::define("GP_" + name.string());
  returnPass(world, call, std::make_shared<ShaderPass>(call[0].string(), defines));
}

void createEffectPass(World& world, Call& call) {
  const std::string name = "post/effects/" + call[0].string() + ".frag.glsl";
  const auto file = gl::embeddedShaders().find(name);
  require(file != gl::embeddedShaders().end(), "there is no such effect");
  returnPass(world, call, std::make_shared<ShaderPass>(usePassProgram(world.device, file->first)));
}

void createFloatTable(World& world, Call& call) {
  const glm::ivec2 size(call[0].integer(1, kMaxImageSide), call[1].integer(1, kMaxImageSide));
  call.returns(world.resources.add(std::make_shared<FloatTable>(size, call[2].span<const float>())));
}

/// The meshes of these nodes that `scene` draws, each once.
std::vector<const Item*> maskedItems(const World& world, const Scene& scene, const Value& nodes) {
  std::vector<const Item*> items;
  for (const double number : nodes.span<const double>()) {
    const Handle node = Handle::from(number);
    if (world.nodes.alive(node) && world.nodes.sceneOf(node) == &scene) world.nodes.listItems(node, items);
  }
  std::erase_if(items, [](const Item* item) { return item->cell == Item::kNoCell || item->isSprite; });
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

PassStep::Input toPassInput(const World& world, const Value& input) {
  if (input["texture"]) {
    return PassStep::Sampled{world.resources.get<Texture>(input["texture"].handle()),
                             input["sampler"] ? std::optional(toSampling(input["sampler"])) : std::nullopt};
  }
  if (input["cube"]) return world.resources.get<CubeTexture>(input["cube"].handle());
  if (input["table"]) return world.resources.get<FloatTable>(input["table"].handle());
  return input["picture"].integer();
}

}  // namespace

std::vector<PassStep> toPassSteps(const World& world, const Scene& scene, const Value& steps) {
  std::vector<PassStep> all;
  for (const Value& given : steps.items()) {
    PassStep& step = all.emplace_back();
    step.kind = given["kind"].choice<PassStep::Kind>({"shader", "mask", "toneMapping"});
    if (step.kind == PassStep::Kind::Shader) step.pass = world.resources.get<ShaderPass>(given["pass"].handle());
    if (step.kind == PassStep::Kind::Mask) step.items = maskedItems(world, scene, given["nodes"]);
    step.scale = given["scale"].real();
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
      {"createEffectPass", createEffectPass},
      {"createFloatTable", createFloatTable},
      {"createPassChain",
       [](World& world, Call& call) { call.returns(world.resources.add(std::make_shared<PassChain>())); }},
  };
}

}  // namespace gp::bindings
