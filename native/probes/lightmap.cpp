#include "probes/lightmap.h"

namespace gp::probes {
namespace {

template <class T>
T blendCorners(const std::array<T, 3>& values, vec2 weights) {
  return values[0] + (values[1] - values[0]) * weights.x + (values[2] - values[0]) * weights.y;
}

/// The mean radiance over the hemisphere, by the cosine: what a matte white surface shows.
vec3 gatherAt(const Tracer& tracer, vec3 place, vec3 normal, vec3 face, Quality quality, uint32_t seed) {
  constexpr double kGolden = 0.6180339887498949;
  const vec3 across = glm::normalize(glm::cross(normal, std::abs(normal.x) < 0.6F ? vec3(1, 0, 0) : vec3(0, 1, 0)));
  const vec3 along = glm::cross(normal, across);
  // A spiral, shifted by chance: even within a texel, and unlike its neighbours', so that smoothing helps.
  const float rise = nextRandom(seed);
  const float turn = nextRandom(seed);
  const auto count = static_cast<float>(quality.samples);
  vec3 sum(0);
  for (uint32_t i = 0; i < quality.samples; i++) {
    const float spread = std::min((static_cast<float>(i) + rise) / count, 0.99999F);
    const float angle = 2 * kPi * (static_cast<float>(glm::fract(i * kGolden)) + turn);
    vec3 direction =
        (across * std::cos(angle) + along * std::sin(angle)) * std::sqrt(spread) + normal * std::sqrt(1 - spread);
    // A smoothed normal leans, and some of its hemisphere lies under the triangle.
    direction -= 2 * std::min(glm::dot(direction, face), 0.0F) * face;
    const vec3 radiance = tracer.radiance({place, direction}, seed + i, quality.bounces);
    if (std::isfinite(radiance.r + radiance.g + radiance.b)) sum += radiance / count;
  }
  return glm::clamp(sum, 0.0F, 65000.0F);
}

}  // namespace

Lightmap::Lightmap(std::shared_ptr<const ModelSurface> surface, std::span<const vec2> layout, glm::ivec2 size,
                   const std::stop_token& stop)
    : surface_(std::move(surface)),
      atlas_(*surface_, layout, size, stop),
      states_(texelCount()),
      shown_(texelCount(), vec3(0)) {}

glm::ivec2 Lightmap::way(int i) {
  const std::array<glm::ivec2, 4> half{{{1, 0}, {1, 1}, {0, 1}, {-1, 1}}};
  return i < 4 ? half[i] : -half[i - 4];
}

vec3 Lightmap::normalOf(uint32_t texel) const {
  const Atlas::Texel& at = atlas_.texels[texel];
  return glm::normalize(blendCorners(surface_->triangles[at.triangle].normals, at.weights));
}

bool Lightmap::isOnChart(const Snapshot& scene, const Ray& down, uint32_t chart) const {
  const std::optional<RayHit> hit = scene.rays.intersect(down);
  if (!hit) return false;
  const RayItem& item = scene.rays.item(hit->item);
  if (item.node != surface_->node || item.part >= surface_->firstTriangles.size()) return false;
  const size_t triangle = size_t{surface_->firstTriangles[item.part]} + hit->triangle;
  return triangle < atlas_.charts.size() && atlas_.charts[triangle] == chart;
}

Lightmap::Footing Lightmap::footingOf(const Snapshot& scene, uint32_t texel) const {
  constexpr size_t kMostPlaces = 3;
  constexpr int kMostWalls = 4;
  const Atlas::Texel& at = atlas_.texels[texel];
  const ModelSurface::Triangle& triangle = surface_->triangles[at.triangle];
  const auto flat = std::span(atlas_.corners).subspan(size_t{3} * at.triangle, 3);
  const glm::mat2x3 toWorld =
      glm::mat2x3(triangle.corners[1] - triangle.corners[0], triangle.corners[2] - triangle.corners[0]) *
      glm::inverse(glm::mat2(flat[1] - flat[0], flat[2] - flat[0]));
  const vec3 point = blendCorners(triangle.corners, at.weights);
  const float side = std::min(glm::length(toWorld[0]), glm::length(toWorld[1]));
  const float gap = std::max(0.004F * side, 4e-6F * maxOf(glm::abs(point)));
  const vec3 start = point + triangle.face * gap;

  const Tracer tracer(scene, false);
  Footing footing;
  bool isInside = false;
  const auto sees = [&](vec3 from, vec3 to) {
    return from == to || !tracer.firstStop({from, glm::normalize(to - from), 0, glm::distance(from, to)});
  };
  for (int i = 0; i < 8; i++) {
    const vec3 step = toWorld * vec2(way(i));
    Ray ray{start, glm::normalize(step), 0, 1.05 * glm::length(step)};
    auto stop = tracer.firstStop(ray);
    // A hollow surface rises into the ray, and is no wall.
    if (!stop || (!stop->hit.backFace && glm::dot(stop->hit.normal, triangle.face) > 0.7F)) {
      footing.open |= 1U << static_cast<unsigned>(i);
      continue;
    }
    isInside = isInside || stop->inside;
    for (int wall = 0; stop && wall < kMostWalls; wall++, stop = tracer.firstStop(ray)) {
      ray.near = stop->hit.distance + gap;
      const bool leadsOut = stop->hit.backFace || scene.rays.item(stop->hit.item).material->data().doubleSided;
      const vec3 beyond = ray.origin + ray.direction * (stop->hit.distance + 8 * gap);
      if (!leadsOut || footing.places.size() == kMostPlaces ||
          std::ranges::any_of(footing.places, [&](vec3 place) { return sees(place, beyond); }))
        continue;
      if (isOnChart(scene, {beyond, -triangle.face, 0, 0.5 * side}, atlas_.charts[at.triangle])) {
        footing.places.push_back(beyond);
      }
    }
  }
  // Under a wall it is dark, but what shows of such a texel lies beside the wall.
  if (isInside || !footing.places.empty()) footing.open = 0;
  if (!isInside || footing.places.empty()) footing.places.push_back(start);
  return footing;
}

void Lightmap::trace(const Snapshot& scene, uint32_t texel, Quality quality, float rate) {
  const Footing footing = footingOf(scene, texel);
  const vec3 face = surface_->triangles[atlas_.texels[texel].triangle].face;
  State& state = states_[texel];
  const uint32_t seed = (texel + 1) * 0x85EBCA6BU + (rate == 1 ? 0U : ++state.rounds) * 0xC2B2AE35U;
  vec3 darkest(kInfinity);
  for (const vec3 place : footing.places) {
    const vec3 light = gatherAt(Tracer(scene, false), place, normalOf(texel), face, quality, seed);
    if (light.r + light.g + light.b < darkest.r + darkest.g + darkest.b) darkest = light;
  }
  state.open = footing.open;
  shown_[texel] = state.light = glm::mix(state.light, darkest, rate);
}

HdrBitmap Lightmap::bitmap() const {
  HdrBitmap bitmap{atlas_.size.x, atlas_.size.y};
  bitmap.pixels.reserve(3 * atlas_.owners.size());
  for (const uint32_t owner : atlas_.owners) {
    for (int channel = 0; channel < 3; channel++) bitmap.pixels.push_back(shown_[owner][channel]);
  }
  return bitmap;
}

size_t Lightmap::byteSize() const {
  return atlas_.owners.size() * sizeof(uint32_t) + atlas_.corners.size() * sizeof(vec2) + surface_->byteSize() +
         texelCount() * (sizeof(Atlas::Texel) + sizeof(State) + sizeof(vec3));
}

LightmapBake::LightmapBake(std::shared_ptr<const SceneCopy> scene, std::shared_ptr<const ModelSurface> surface,
                           std::vector<vec2> layout, glm::ivec2 size, Quality quality)
    : scene_(std::move(scene)) {
  crew_.start(
      [this, surface = std::move(surface), layout = std::move(layout), size, quality](const std::stop_token& stop) {
        Lightmap lightmap(surface, layout, size, stop);
        crew_.share(lightmap.texelCount(), stop,
                    [&](size_t texel) { lightmap.trace(scene_->snapshot, static_cast<uint32_t>(texel), quality, 1); });
        if (stop.stop_requested()) return;
        lightmap.filter();
        bitmap_ = lightmap.bitmap();
      });
}

HdrBitmap LightmapBake::take() {
  require(progress() == 1 && !bitmap_.pixels.empty(), "the bake is not done");
  return std::move(bitmap_);
}

}  // namespace gp::probes
