#include "resources/material.h"

#include <algorithm>

#include "resources/compressed_image.h"

namespace gp {
namespace {

bool isOneOf(GLenum value, std::initializer_list<GLenum> choices) {
  return std::ranges::find(choices, value) != choices.end();
}

void validate(const gl::Sampling& sampling) {
  const auto wraps = {GLenum{GL_REPEAT}, GLenum{GL_CLAMP_TO_EDGE}, GLenum{GL_MIRRORED_REPEAT}};
  require(isOneOf(sampling.magFilter, {GL_NEAREST, GL_LINEAR}) &&
              isOneOf(sampling.minFilter, {GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                                           GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR}) &&
              isOneOf(sampling.wrapS, wraps) && isOneOf(sampling.wrapT, wraps),
          "a sampler has an unknown filter or wrap mode");
}

/// Defines `<name>Uv` as the coordinates at which the map is read.
std::string definesOf(const MaterialMap& map) {
  const std::string set = map.uvSet == 0 ? "0" : "1";
  const std::string uv = map.transform ? "(vec3(vUv" + set + ", 1.0) * " + map.name + "Transform)" : "vUv" + set;
  return gl::define(map.name + "Uv", uv);
}

/// The lower, the more a map of this name shows. All others come after these.
size_t visibilityOf(const MaterialMap* map) {
  constexpr std::array kOrder{"baseColorMap",          "lightMap",      "emissiveMap",      "metallicRoughnessMap",
                              "specularGlossinessMap", "normalMap",     "transmissionMap",  "occlusionMap",
                              "clearcoatMap",          "sheenColorMap", "specularColorMap", "specularMap",
                              "clearcoatNormalMap",    "thicknessMap"};
  return std::ranges::find(kOrder, std::string_view(map->name)) - kOrder.begin();
}

void addTo(ContentKey& key, const MaterialMap& map) {
  const gl::Sampling& sampling = map.sampling;
  key.addAll(map.name).add(map.texture.get(), map.encoding, map.uvSet);
  key.add(sampling.magFilter, sampling.minFilter, sampling.wrapS, sampling.wrapT, sampling.anisotropy);
  if (map.transform) key.addAll(*map.transform);
}

bool lacksBlue(const MaterialMap& map) {
  const auto* image = dynamic_cast<const CompressedImage*>(map.texture.get());
  return image != nullptr && image->lacksBlue();
}

gl::DrawState drawStateOf(const MaterialData& data) {
  gl::DrawState state;
  if (!data.depthWrite) state.depth = gl::Depth::Test;
  if (!data.depthTest) state.depth = gl::Depth::Off;
  // To add, a shader gives an alpha of 0.
  if (data.blending == Blending::Multiply) state.blend = gl::Blend::Multiply;
  if (data.blending == Blending::Subtractive) state.blend = gl::Blend::Subtract;
  return state;
}

}  // namespace

ContentKey MaterialData::key() const {
  ContentKey key;
  key.add(alphaMode, alphaCutoff, blending, depthTest, depthWrite, doubleSided, unlit, wireframe);
  key.add(hooks.get(), boundsMargin);
  for (const MaterialFactor& factor : factors) key.addAll(factor.name).addBytes(&factor.value, sizeof(vec4));
  for (const MaterialMap& map : maps) addTo(key, map);
  return key;
}

Encoding MaterialData::encodingOf(const MaterialMap& map) const {
  const bool alphaCounts = alphaMode == AlphaMode::Blend || (alphaMode == AlphaMode::Mask && alphaCutoff > 0);
  return alphaCounts && map.name == "baseColorMap" ? Encoding::Premultiplied : map.encoding;
}

MaterialMap* MaterialData::find(std::string_view name) {
  const auto found = std::ranges::find(maps, name, &MaterialMap::name);
  return found == maps.end() ? nullptr : &*found;
}

Material::Material(MaterialData data)
    : data_(std::move(data)), colorMap_(data_.find("baseColorMap")), drawState_(drawStateOf(data_)) {
  const bool isOpaque = data_.alphaMode == AlphaMode::Opaque;
  transmits_ = std::ranges::count(data_.factors, "transmissionFactor", &MaterialFactor::name) > 0;
  isSorted_ = data_.alphaMode == AlphaMode::Blend || transmits_ || drawState_ != gl::DrawState();

  std::string coverage = gl::defineIf(!isOpaque && data_.alphaCutoff > 0, "ALPHA_MASK") +
                         gl::defineIf(data_.alphaMode == AlphaMode::Blend, "ALPHA_BLEND");
  std::string defines = coverage + gl::defineIf(data_.doubleSided, "DOUBLE_SIDED") +
                        gl::defineIf(data_.doubleSided && isSorted_, "SIDES_IN_TURN") +
                        gl::defineIf(data_.unlit, "UNLIT") +
                        gl::defineIf(data_.blending != Blending::Alpha, "COVERS_NOTHING") +
                        gl::defineIf(data_.blending == Blending::Multiply, "MULTIPLIES");
  outline_.add(data_.alphaMode, data_.alphaCutoff, data_.wireframe);
  if (!isOpaque && colorMap_ != nullptr) {
    coverage += definesOf(*colorMap_);
    addTo(outline_, *colorMap_);
  }
  if (data_.hooks) {
    const HookCode::Sources& sources = data_.hooks->code().sources();
    hookCutsOut_ = !sources.surface.empty() && (sources.discards || !isOpaque);
    if (hookCutsOut_) outline_ = data_.key();
    outline_.add(hooks());
  }
  defines += gl::defineIf(std::ranges::any_of(data_.maps, lacksBlue), "MAP_LACKS_BLUE");
  for (const MaterialFactor& factor : data_.factors) {
    if (factor.name == "contourFactor") {
      hasContour_ = isOpaque && !isSorted_ && !data_.wireframe && !hookCutsOut_;
    } else {
      defines += gl::define("HAS_" + factor.name);
    }
  }
  for (const MaterialMap& map : data_.maps) {
    validate(map.sampling);
    rankedMaps_.push_back(&map);
    if (map.encoding == Encoding::Linear) map.texture->holdsData = true;
    if (data_.encodingOf(map) == Encoding::Premultiplied) map.texture->holdsAlpha = true;
  }
  const MaterialMap* occlusion = data_.find("occlusionMap");
  const MaterialMap* roughness = data_.find("metallicRoughnessMap");
  if (occlusion != nullptr && roughness != nullptr && occlusion->texture == roughness->texture &&
      occlusion->isReadAs(*roughness)) {
    defines += gl::define("OCCLUSION_WITH_ROUGHNESS");
    std::erase(rankedMaps_, occlusion);
  }
  std::ranges::stable_sort(rankedMaps_, {}, visibilityOf);
  definesButMaps_ = std::move(defines);
  isPlain_ =
      isOpaque && !data_.hooks && !data_.unlit && !data_.wireframe && data_.factors.empty() && data_.maps.empty();
  features_ = featuresWith(rankedMaps_.size());
  coverageFeatures_ = gl::Features(coverage);
}

gl::Features Material::featuresWith(size_t mapCount) const {
  std::string defines = definesButMaps_;
  for (const MaterialMap* map : std::span(rankedMaps_).first(mapCount)) defines += definesOf(*map);
  return gl::Features(defines);
}

const gl::Features& Material::featuresWithin(gl::Device& device, int units) const {
  const size_t room = std::max(units - (transmits_ ? 1 : 0), 0);
  if (data_.unlit || rankedMaps_.size() <= room) return features_;
  if (const auto known = reducedFeatures_.find(room); known != reducedFeatures_.end()) return known->second;
  std::string names;
  for (const MaterialMap* map : std::span(rankedMaps_).subspan(room)) names += (names.empty() ? "" : ", ") + map->name;
  device.warnOnce(
      "a material and this scene's lights need more than the 16 texture units that OpenGL promises, so it is drawn "
      "without its " +
      names);
  return reducedFeatures_[room] = featuresWith(room);
}

gl::Program& Material::hookedProgram(gl::Device& device, std::string_view fragmentFile, const gl::Features& pass,
                                     const gl::Features& geometry, int units, bool coverageOnly) const {
  HookCode& code = data_.hooks->code();
  if (coverageOnly && !hookCutsOut_) return code.program(fragmentFile, {&pass, &geometry, &coverageFeatures_}, false);
  const int left = units - data_.hooks->surfaceSamplers();
  const bool fits = data_.unlit || left >= (transmits_ ? 1 : 0);
  if (!fits) {
    device.warnOnce("the " + std::to_string(data_.hooks->surfaceSamplers()) +
                    " samplers of a ShaderMaterial and this scene's lights need more than the 16 texture units that "
                    "OpenGL promises, so it is drawn without its surface hook");
  }
  return code.program(coverageOnly ? "mesh/hooked_depth.frag.glsl" : fragmentFile,
                      {&pass, &geometry, &featuresWithin(device, fits ? left : units)}, fits);
}

void Material::learnFromOutline(const gl::Program& program) const {
  if (data_.hooks) data_.hooks->learnFromOutline(program);
  for (const MaterialMap& map : data_.maps) {
    if (program.has(map.name)) map.texture->cutsOut = true;
  }
}

void Material::bind(gl::Device& device, const gl::Program& program) const {
  if (data_.hooks) data_.hooks->bind(device, program);
  program.set("alphaCutoff", data_.alphaCutoff);
  for (const MaterialFactor& factor : data_.factors) program.set(factor.name, factor.value);
  for (const MaterialMap& map : data_.maps) {
    if (!program.has(map.name)) continue;
    program.setTexture(map.name, map.texture->glName(device, data_.encodingOf(map)), device.sampler(map.sampling));
    if (map.transform) program.set(map.name + "Transform", *map.transform);
  }
}

}  // namespace gp
