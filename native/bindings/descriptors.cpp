#include "bindings/descriptors.h"

namespace gp::bindings {
namespace {

/// The slots that hold colours; the rest hold numbers.
Encoding encodingOf(std::string_view slot) {
  return slot == "emissive" || slot == "specularGlossiness" || slot.ends_with("Color") ? Encoding::Srgb
                                                                                       : Encoding::Linear;
}

MaterialMap toMap(const std::string& slot, const Value& use, const ResourceTable& resources) {
  MaterialMap map{.name = slot + "Map",
                  .texture = resources.get<Texture>(use["image"].handle()),
                  .encoding = encodingOf(slot),
                  .sampling = toSampling(use["sampler"]),
                  .uvSet = use["uvSet"].integer(0, 1)};
  if (const std::vector<Value> numbers = use["transform"].items(); numbers.size() == 6) {
    std::ranges::transform(numbers, map.transform.emplace().begin(), &Value::real);
  }
  return map;
}

}  // namespace

gl::Sampling toSampling(const Value& data) {
  const auto constant = [&data](const char* key) { return static_cast<GLenum>(data[key].integer()); };
  return {constant("magFilter"), constant("minFilter"), constant("wrapS"), constant("wrapT"),
          data["anisotropy"] ? data["anisotropy"].integer(1, 16) : 1};
}

GeometryData toGeometryData(const Value& data) {
  constexpr std::array<GLenum, 3> kModes{GL_POINTS, GL_LINES, GL_TRIANGLES};
  GeometryData geometry{.mode = kModes[data["mode"].choice<size_t>({"points", "lines", "triangles"})],
                        .positions = data["positions"].copy<vec3>(),
                        .normals = data["normals"].copy<vec3>(),
                        .tangents = data["tangents"].copy<vec4>(),
                        .uv0 = data["uv0"].copy<vec2>(),
                        .uv1 = data["uv1"].copy<vec2>(),
                        .colors = data["colors"].copy<vec4>(),
                        .indices = data["indices"].copy<uint32_t>(),
                        .joints = data["joints"].copy<uint16_t>(),
                        .weights = data["weights"].copy<float>()};
  for (const Value& target : data["morphTargets"].items()) {
    geometry.morphTargets.push_back(
        {target["positions"].copy<vec3>(), target["normals"].copy<vec3>(), target["tangents"].copy<vec3>()});
  }
  return geometry;
}

MaterialData toMaterialData(const Value& data, const ResourceTable& resources) {
  MaterialData material{.alphaMode = data["alphaMode"].choice<AlphaMode>({"OPAQUE", "MASK", "BLEND"}),
                        .alphaCutoff = data["alphaCutoff"].real(),
                        .blending = data["blending"].choice<Blending>({"alpha", "additive", "multiply", "subtractive"}),
                        .depthTest = data["depthTest"].boolean(),
                        .depthWrite = data["depthWrite"].boolean(),
                        .doubleSided = data["doubleSided"].boolean(),
                        .unlit = data["unlit"].boolean(),
                        .wireframe = data["wireframe"].boolean()};
  for (const auto& [slot, use] : data["textures"].entries()) {
    material.maps.push_back(toMap(slot, use, resources));
    if (slot == "normal") material.factors.push_back({"normalScale", vec4(data["normalScale"].real())});
    if (slot == "occlusion") material.factors.push_back({"occlusionStrength", vec4(data["occlusionStrength"].real())});
  }
  for (const auto& [name, value] : data["factors"].entries())
    material.factors.push_back({name + "Factor", value.vector()});
  if (data["hooks"]) {
    material.hooks = resources.get<ShaderHooks>(data["hooks"].handle());
    material.boundsMargin = data["boundsMargin"].real();
  }
  return material;
}

Napi::Array toActiveUniforms(Napi::Env env, const gl::Program& program) {
  auto uniforms = Napi::Array::New(env);
  for (const auto& [name, uniform] : program.uniforms()) {
    auto entry = Napi::Object::New(env);
    entry.Set("name", name);
    entry.Set("type", uniform.type);
    entry.Set("count", uniform.count);
    entry.Set("isInBlock", uniform.location < 0);
    uniforms.Set(uniforms.Length(), entry);
  }
  return uniforms;
}

static Pose toRestPose(const std::vector<Value>& nodes) {
  Pose pose;
  for (const Value& node : nodes) {
    const vec4 q = node["rotation"].vector();
    const std::vector<Value> weights = node["weights"].items();
    pose.nodes.push_back({.translation = node["translation"].vector(),
                          .rotation = quat(q.w, q.x, q.y, q.z),
                          .scale = node["scale"].vector(),
                          .firstWeight = static_cast<uint32_t>(pose.weights.size()),
                          .weightCount = static_cast<uint32_t>(weights.size())});
    for (const Value& weight : weights) pose.weights.push_back(weight.real());
  }
  return pose;
}

Skeleton toSkeleton(const std::vector<Value>& nodes) {
  std::vector<int> parents(nodes.size());
  std::ranges::transform(nodes, parents.begin(), [](const Value& node) { return node["parent"].integer(-1); });
  return {std::move(parents), toRestPose(nodes)};
}

std::vector<uint8_t> toNodeFlags(const std::vector<Value>& nodes) {
  std::vector<uint8_t> flags;
  for (size_t i = 0; i < nodes.size(); i++) {
    if (!nodes[i]["hidden"] || !nodes[i]["hidden"].boolean()) continue;
    flags.resize(nodes.size(), ModelAsset::kAllFlags);
    flags[i] &= ~ModelAsset::kVisible;
  }
  return flags;
}

ModelAsset::Skin toSkin(const Value& data) {
  ModelAsset::Skin skin;
  for (const Value& joint : data["joints"].items()) skin.joints.push_back(joint.integer());
  for (const mat4& matrix : data["inverseBindMatrices"].span<const mat4>()) {
    skin.inverseBindMatrices.push_back(Affine::from(matrix));
  }
  return skin;
}

Channel toChannel(const Value& path) { return path.choice<Channel>({"translation", "rotation", "scale", "weights"}); }

Track toTrack(const Value& data) {
  return {.property = {static_cast<uint32_t>(data["node"].integer()), toChannel(data["path"])},
          .interpolation = data["interpolation"].choice<Interpolation>({"STEP", "LINEAR", "CUBICSPLINE"}),
          .times = data["times"].copy<float>(),
          .values = data["values"].copy<float>()};
}

}  // namespace gp::bindings
