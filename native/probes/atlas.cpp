#include "probes/atlas.h"

#include <numeric>

namespace gp::probes {
namespace {

using FlatTriangle = std::array<vec2, 3>;

float wedge(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }
float doubleAreaOf(const FlatTriangle& t) { return wedge(t[1] - t[0], t[2] - t[0]); }

vec3 weightsIn(const FlatTriangle& t, vec2 point) {
  return vec3(wedge(t[1] - point, t[2] - point), wedge(t[2] - point, t[0] - point), wedge(t[0] - point, t[1] - point)) /
         doubleAreaOf(t);
}

/// The weights of the triangle's nearest point, and then the distance.
vec4 nearestIn(const FlatTriangle& t, vec2 point) {
  const vec3 inside = weightsIn(t, point);
  if (maxOf(-inside) <= 0) return {inside, 0};
  vec4 best(0, 0, 0, kInfinity);
  for (int i = 0; i < 3; i++) {
    const vec2 edge = t[(i + 1) % 3] - t[i];
    const float along = std::clamp(glm::dot(point - t[i], edge) / glm::dot(edge, edge), 0.0F, 1.0F);
    vec4 found(0, 0, 0, glm::distance(point, t[i] + along * edge));
    found[i] = 1 - along;
    found[(i + 1) % 3] = along;
    if (found.w < best.w) best = found;
  }
  return best;
}

/// Calls `visit(x, y)` for at least the texels that lie within `reach` of a triangle each way.
template <class Visit>
void forEachTexelNear(const FlatTriangle& t, glm::ivec2 size, float reach, const Visit& visit) {
  const auto from = [&](float low, int side) {
    return static_cast<int>(std::clamp(std::ceil(low - reach), 0.0F, static_cast<float>(side)));
  };
  const auto upTo = [&](float high, int side) {
    return static_cast<int>(std::clamp(std::floor(high + reach), -1.0F, static_cast<float>(side - 1)));
  };
  const auto [top, bottom] = std::minmax({t[0].y, t[1].y, t[2].y});
  for (int y = from(top, size.y); y <= upTo(bottom, size.y); y++) {
    float left = kInfinity;
    float right = -kInfinity;
    const auto row = static_cast<float>(y);
    for (int i = 0; i < 3; i++) {
      const vec2 a = t[i];
      const vec2 b = t[(i + 1) % 3];
      if (a.y == b.y || std::min(a.y, b.y) > row + reach || std::max(a.y, b.y) < row - reach) continue;
      for (const float level : {row - reach, row + reach}) {
        const float x = a.x + (b.x - a.x) * std::clamp((level - a.y) / (b.y - a.y), 0.0F, 1.0F);
        left = std::min(left, x);
        right = std::max(right, x);
      }
    }
    for (int x = from(left, size.x); x <= upTo(right, size.x); x++) visit(x, y);
  }
}

FlatTriangle flatTriangleAt(std::span<const vec2> corners, size_t triangle) {
  return {corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]};
}

bool hasArea(const FlatTriangle& t) { return std::isfinite(doubleAreaOf(t)) && std::abs(doubleAreaOf(t)) > 1e-12F; }

/// How many maps its triangles would fill.
double areaOfLayout(std::span<const vec2> layout) {
  double area = 0;
  for (size_t i = 0; i < layout.size() / 3; i++) {
    const float twice = std::abs(doubleAreaOf(flatTriangleAt(layout, i)));
    if (!std::isnan(twice)) area += twice / 2;
  }
  return area;
}

}  // namespace

Atlas::Atlas(const ModelSurface& surface, std::span<const vec2> layout, glm::ivec2 sides, const std::stop_token& stop)
    : size(sides), owners(static_cast<size_t>(sides.x) * sides.y, kNone) {
  require(layout.size() == 3 * surface.triangles.size(), "the layout does not fit the model");
  require(areaOfLayout(layout) < 16, "the second UV set repeats its picture, and cannot hold a lightmap");
  for (const vec2 uv : layout) corners.push_back(uv * vec2(size) - 0.5F);
  findTexels(surface, stop);
  if (stop.stop_requested()) return;
  require(!texels.empty(), "the model covers no texel of its lightmap");
  spreadOwners();
  findChartsAndSeams(surface);
}

void Atlas::findTexels(const ModelSurface& surface, const std::stop_token& stop) {
  // Filtering reads one texel each way. The rest is for a pixel's middle, which under MSAA may lie off its triangle.
  constexpr float kReach = 1.05F;
  std::vector<float> distances(owners.size(), kInfinity);
  for (uint32_t triangle = 0; triangle < surface.triangles.size() && !stop.stop_requested(); triangle++) {
    const FlatTriangle flat = flatTriangleAt(corners, triangle);
    if (!hasArea(flat) || surface.triangles[triangle].face == vec3(0)) continue;
    forEachTexelNear(flat, size, kReach, [&](int x, int y) {
      const size_t pixel = static_cast<size_t>(y) * size.x + x;
      if (distances[pixel] == 0) return;
      const float distance = nearestIn(flat, vec2(glm::ivec2(x, y))).w;
      if (!(distance < distances[pixel])) return;
      distances[pixel] = distance;
      owners[pixel] = triangle;
    });
  }
  for (int pixel = 0; pixel < static_cast<int>(owners.size()); pixel++) {
    if (owners[pixel] == kNone) continue;
    const uint32_t triangle = std::exchange(owners[pixel], static_cast<uint32_t>(texels.size()));
    const FlatTriangle flat = flatTriangleAt(corners, triangle);
    vec3 weights = nearestIn(flat, vec2(glm::ivec2(pixel % size.x, pixel / size.x)));
    // A point right on an edge lies in the wall that stands there too, and would see both of its sides.
    constexpr float kInset = 0.05F;
    for (int i = 0; i < 3; i++) {
      const float height = std::abs(doubleAreaOf(flat)) / glm::distance(flat[(i + 1) % 3], flat[(i + 2) % 3]);
      weights[i] = std::max(weights[i], std::min(kInset / height, 1.0F / 3));
    }
    weights /= weights.x + weights.y + weights.z;
    texels.push_back({static_cast<uint32_t>(pixel), triangle, {weights.y, weights.z}});
  }
}

void Atlas::spreadOwners() {
  std::vector<uint32_t> reached;
  reached.reserve(owners.size());
  for (const Texel& texel : texels) reached.push_back(texel.pixel);
  for (size_t next = 0; next < reached.size(); next++) {
    const uint32_t pixel = reached[next];
    const auto width = static_cast<uint32_t>(size.x);
    const auto reach = [&](bool exists, uint32_t neighbour) {
      if (!exists || owners[neighbour] != kNone) return;
      owners[neighbour] = owners[pixel];
      reached.push_back(neighbour);
    };
    reach(pixel % width > 0, pixel - 1);
    reach(pixel % width < width - 1, pixel + 1);
    reach(pixel >= width, pixel - width);
    reach(pixel + width < owners.size(), pixel + width);
  }
}

void Atlas::findChartsAndSeams(const ModelSurface& surface) {
  struct Edge {
    std::array<int, 6> ends;
    /// Its corners, in the order of `ends`.
    std::array<uint32_t, 2> at;
  };
  const auto isUsed = [&](size_t triangle) {
    return hasArea(flatTriangleAt(corners, triangle)) && surface.triangles[triangle].face != vec3(0);
  };
  const auto positionAt = [&](uint32_t corner) { return surface.triangles[corner / 3].corners[corner % 3]; };
  const auto normalAt = [&](uint32_t corner) { return surface.triangles[corner / 3].normals[corner % 3]; };
  float extent = 0;
  for (uint32_t corner = 0; corner < corners.size(); corner++) {
    if (isUsed(corner / 3)) extent = std::max(extent, maxOf(glm::abs(positionAt(corner))));
  }
  // Coarse enough for the tiles of a floor, whose corners differ by rounding.
  const auto snap = [&](uint32_t corner) {
    const glm::ivec3 cell(glm::floor(positionAt(corner) / extent * 100003.0F + 0.37F));
    return std::array{cell.x, cell.y, cell.z};
  };
  std::vector<Edge> edges;
  for (uint32_t corner = 0; corner < corners.size(); corner++) {
    if (!isUsed(corner / 3)) continue;
    std::array at{corner, corner / 3 * 3 + (corner + 1) % 3};
    if (snap(at[1]) < snap(at[0])) std::swap(at[0], at[1]);
    const auto a = snap(at[0]);
    const auto b = snap(at[1]);
    edges.push_back({{a[0], a[1], a[2], b[0], b[1], b[2]}, at});
  }
  std::ranges::sort(edges,
                    [](const Edge& a, const Edge& b) { return std::tie(a.ends, a.at) < std::tie(b.ends, b.at); });

  charts.resize(surface.triangles.size());
  std::iota(charts.begin(), charts.end(), 0U);
  const auto rootOf = [this](uint32_t triangle) {
    while (charts[triangle] != triangle) triangle = charts[triangle] = charts[charts[triangle]];
    return triangle;
  };
  // Where boxes stand side by side, eight triangles meet at an edge.
  constexpr size_t kMostAtAnEdge = 8;
  for (size_t i = 0; i < edges.size(); i++) {
    for (size_t j = i + 1; j < std::min(edges.size(), i + kMostAtAnEdge) && edges[j].ends == edges[i].ends; j++) {
      const auto [a, b] = edges[i].at;
      const auto [c, d] = edges[j].at;
      if (glm::distance(corners[a], corners[c]) + glm::distance(corners[b], corners[d]) < 0.01F) {
        const uint32_t root = rootOf(a / 3);
        charts[rootOf(c / 3)] = root;
      } else if (std::min(glm::dot(normalAt(a), normalAt(c)), glm::dot(normalAt(b), normalAt(d))) > 0.99F) {
        seams.push_back({{corners[a], corners[b]}, {corners[c], corners[d]}});
      }
    }
  }
  for (uint32_t triangle = 0; triangle < charts.size(); triangle++) charts[triangle] = rootOf(triangle);
}

bool isFitForLightmap(std::span<const vec2> layout) {
  constexpr int kSide = 512;
  const double area = areaOfLayout(layout);
  const auto strays = [](vec2 uv) { return std::max(std::abs(uv.x - 0.5F), std::abs(uv.y - 0.5F)) > 0.501F; };
  if (area < 1e-6 || area > 1.01 || std::ranges::any_of(layout, strays)) return false;
  std::vector<bool> taken(size_t{kSide} * kSide);
  size_t covered = 0;
  size_t shared = 0;
  for (size_t triangle = 0; triangle < layout.size() / 3; triangle++) {
    FlatTriangle flat = flatTriangleAt(layout, triangle);
    for (vec2& corner : flat) corner = corner * float{kSide} - vec2(0.43F, 0.57F);
    if (!hasArea(flat)) continue;
    forEachTexelNear(flat, glm::ivec2(kSide), 0.01F, [&](int x, int y) {
      if (maxOf(-weightsIn(flat, vec2(glm::ivec2(x, y)))) > -1e-4F) return;
      (taken[y * kSide + x] ? shared : covered)++;
      taken[y * kSide + x] = true;
    });
  }
  return shared * 1000 <= covered;
}

}  // namespace gp::probes
