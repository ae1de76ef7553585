#pragma once

#include <map>

#include "probes/pictures.h"
#include "raycast/ray_scene.h"

namespace gp::probes {

/// What one light sends to a point, if nothing is in the way.
struct Arrival {
  /// Towards the light.
  vec3 direction;
  float distance;
  /// On a surface that faces it.
  vec3 irradiance;
};

/// A light of any kind. It holds copies of its settings, since other threads call it.
using LightSource = std::function<Arrival(vec3 position)>;

/// A point of a surface as the bake sees it: matte, whatever its gloss.
struct Matte {
  vec3 albedo;
  vec3 emission;
  /// The share of light that it stops.
  float opacity;
};

/// A scene as it stood at one moment. Make and destroy it on the GL thread; any thread may read it.
class Snapshot {
 public:
  /// All its positions count from `origin`.
  Snapshot(World& world, const Scene& scene, dvec3 origin);

  [[nodiscard]] Matte surfaceAt(const RayHit& hit) const;

  SkyCopy sky;
  RayScene rays;
  std::vector<LightSource> lights;
  /// Whether every surface stops all direct light, so that any hit means shadow.
  bool allCastShadows = true;

 private:
  struct Map {
    const MaterialMap* use = nullptr;
    const Thumbnail* picture = nullptr;
  };
  struct Look {
    Map color;
    Map emission;
    float transmission = 0;
  };

  Look lookOf(gl::Device& device, const MaterialData& material);

  std::map<std::pair<const Texture*, AlphaMode>, Thumbnail> thumbnails_;
  /// By item.
  std::vector<Look> looks_;
};

/// A snapshot that a script holds. It keeps the ray trees of its meshes for the next one.
struct SceneCopy : Resource {
  SceneCopy(World& world, const Scene& scene, dvec3 origin) : snapshot(world, scene, origin) {}
  Snapshot snapshot;
};

}  // namespace gp::probes
