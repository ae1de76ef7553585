#include "probes/snapshot.h"

namespace gp::probes {
namespace {

/// Each kind of light adds its sources here.
std::vector<LightSource> lightsOf(const NodeGraph& nodes, const Scene& scene, dvec3 origin) {
  std::vector<LightSource> lights;
  for (const DirectionalLight* light : scene.directionalLights) {
    const Arrival arrival{vec3(light->axes(nodes).rows[2]), kInfinity, light->radiance()};
    lights.emplace_back([arrival](vec3 /*position*/) { return arrival; });
  }
  for (const LocalLight* light : scene.localLights) {
    lights.emplace_back([lamp = light->lamp(nodes, origin)](vec3 position) {
      const float distance = glm::distance(position, lamp.position);
      return Arrival{(lamp.position - position) / distance, distance, lamp.irradianceAt(position)};
    });
  }
  return lights;
}

}  // namespace

Snapshot::Snapshot(World& world, const Scene& scene, dvec3 origin)
    : sky(world, scene), rays(origin), lights(lightsOf(world.nodes, scene, origin)) {
  scene.items().forEach([this](const Item& item) { rays.add(item); });
  rays.commit();
  for (const RayItem& item : rays.items()) {
    Look& look = looks_.emplace_back();
    if (!item.mesh) continue;
    const MaterialData& material = item.material->data();
    look = lookOf(world.device, material);
    if (!item.castsShadow || material.alphaMode != AlphaMode::Opaque || look.transmission > 0) allCastShadows = false;
  }
}

Snapshot::Look Snapshot::lookOf(gl::Device& device, const MaterialData& material) {
  Look look;
  for (const MaterialMap& map : material.maps) {
    if (map.name != "baseColorMap" && map.name != "emissiveMap") continue;
    const Encoding encoding = material.encodingOf(map);
    const AlphaMode mode = encoding == Encoding::Premultiplied ? material.alphaMode : AlphaMode::Opaque;
    Thumbnail& picture = thumbnails_[{map.texture.get(), mode}];
    if (picture.texels.empty()) picture = shrink(device, *map.texture, encoding, mode == AlphaMode::Mask);
    (map.name == "emissiveMap" ? look.emission : look.color) = {&map, &picture};
  }
  for (const MaterialFactor& factor : material.factors) {
    if (factor.name == "transmissionFactor") look.transmission = factor.value.x;
  }
  return look;
}

Matte Snapshot::surfaceAt(const RayHit& hit) const {
  const RayItem& item = rays.item(hit.item);
  const GeometryData& geometry = item.geometry->data();
  const MaterialData& material = item.material->data();
  const Look& look = looks_[hit.item];
  const auto blend = [&](const auto& values) {
    const auto [a, b, c] = item.mesh->vertices(hit.triangle);
    return values[a] + (values[b] - values[a]) * hit.barycentrics.x + (values[c] - values[a]) * hit.barycentrics.y;
  };
  const auto read = [&](const Map& map) {
    if (map.use == nullptr) return vec4(1);
    const std::vector<vec2>& uvs = map.use->uvSet == 0 ? geometry.uv0 : geometry.uv1;
    vec2 uv = uvs.empty() ? vec2(0) : blend(uvs);
    if (const auto& transform = map.use->transform) {
      const std::array<float, 6>& t = *transform;
      uv = vec2(t[0] * uv.x + t[1] * uv.y + t[2], t[3] * uv.x + t[4] * uv.y + t[5]);
    }
    return map.picture->at(uv, map.use->sampling);
  };

  vec4 color = item.instance.baseColor * read(look.color);
  if (!geometry.colors.empty()) color *= blend(geometry.colors);
  float opacity = 1 - look.transmission * (1 - item.instance.metalness);
  if (material.alphaMode == AlphaMode::Blend) opacity *= color.a;
  if (material.alphaMode == AlphaMode::Mask && color.a < material.alphaCutoff) opacity = 0;
  const vec3 glow = material.unlit ? vec3(color) : item.instance.emissive * vec3(read(look.emission));
  return {.albedo = material.unlit ? vec3(0) : glm::clamp(vec3(color), 0.0F, 1.0F),
          .emission = hit.backFace && !material.doubleSided ? vec3(0) : glow,
          .opacity = opacity};
}

}  // namespace gp::probes
