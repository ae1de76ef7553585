#include "resources/material.h"

#include <algorithm>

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

}  // namespace

ContentKey MaterialData::key() const {
  ContentKey key;
  key.add(alphaMode, alphaCutoff, doubleSided, unlit, wireframe);
  for (const MaterialFactor& factor : factors) key.addAll(factor.name).addBytes(&factor.value, sizeof(vec4));
  for (const MaterialMap& map : maps) {
    const gl::Sampling& sampling = map.sampling;
    key.addAll(map.name).add(map.texture.get(), map.encoding, map.uvSet);
    key.add(sampling.magFilter, sampling.minFilter, sampling.wrapS, sampling.wrapT);
    if (map.transform) key.addAll(*map.transform);
  }
  return key;
}

MaterialMap* MaterialData::find(std::string_view name) {
  const auto found = std::ranges::find(maps, name, &MaterialMap::name);
  return found == maps.end() ? nullptr : &*found;
}

Material::Material(MaterialData data) : data_(std::move(data)) {
  std::string coverage = gl::defineIf(data_.alphaMode == AlphaMode::Mask, "ALPHA_MASK") +
                         gl::defineIf(data_.alphaMode == AlphaMode::Blend, "ALPHA_BLEND");
  std::string defines = coverage + gl::defineIf(data_.doubleSided, "DOUBLE_SIDED") + gl::defineIf(data_.unlit, "UNLIT");
  for (const MaterialFactor& factor : data_.factors) defines += gl::define("HAS_" + factor.name);
  for (const MaterialMap& map : data_.maps) {
    validate(map.sampling);
    defines += definesOf(map);
    if (map.encoding == Encoding::Linear) map.texture->holdsData = true;
    if (map.name != "baseColorMap" || data_.alphaMode == AlphaMode::Opaque) continue;
    coverage += definesOf(map);
    map.texture->cutsOut = true;
  }
  const MaterialMap* occlusion = data_.find("occlusionMap");
  const MaterialMap* roughness = data_.find("metallicRoughnessMap");
  defines += gl::defineIf(occlusion != nullptr && roughness != nullptr && occlusion->texture == roughness->texture &&
                              occlusion->isReadAs(*roughness),
                          "OCCLUSION_WITH_ROUGHNESS");
  isPlain_ = data_.alphaMode == AlphaMode::Opaque && !data_.unlit && !data_.wireframe && data_.factors.empty() &&
             data_.maps.empty();
  transmits_ = std::ranges::count(data_.factors, "transmissionFactor", &MaterialFactor::name) > 0;
  features_ = gl::Features(defines);
  coverageFeatures_ = gl::Features(coverage);
}

size_t Material::byteSize() const {
  size_t bytes = sizeof(Material);
  for (const MaterialMap& map : data_.maps) bytes += map.texture->byteSize();
  return bytes;
}

void Material::bind(gl::Device& device, const gl::Program& program) const {
  program.set("alphaCutoff", data_.alphaCutoff);
  for (const MaterialFactor& factor : data_.factors) program.set(factor.name, factor.value);
  for (const MaterialMap& map : data_.maps) {
    if (!program.has(map.name)) continue;
    program.setTexture(map.name, map.texture->glName(device, map.encoding), device.sampler(map.sampling));
    if (map.transform) program.set(map.name + "Transform", *map.transform);
  }
}

}  // namespace gp
