#include "probes/bake.h"

namespace gp::probes {
namespace {

NearnessMap measureNearness(vec3 position, const Tracer& tracer) {
  // The back of a face hides what is a little before it too, so a wall with no thickness leaks nothing at its corners.
  constexpr float kInsideFactor = 2;
  NearnessMap map{};
  for (int texel = 0; texel < static_cast<int>(map.size()); texel++) {
    if (const auto stop = tracer.firstStop({position, nearnessDirection(texel)})) {
      map[texel] =
          packNearness((stop->inside ? kInsideFactor : 1) / std::max(static_cast<float>(stop->hit.distance), 1e-9F));
    }
  }
  return map;
}

}  // namespace

Bake::Bake(World& world, const Scene& scene, const Lattice& lattice, Quality quality)
    : snapshot_(world, scene, lattice.origin), quality_(quality), data_{lattice} {
  for (uint32_t i = 0; i < quality.samples; i++) directions_.push_back(spiralDirection(i, quality.samples));
  thread_ = std::jthread([this](const std::stop_token& stop) {
    guarded([&] { run(stop); });
    done_ = true;
  });
}

void Bake::guarded(const std::function<void()>& work) {
  try {
    work();
  } catch (...) {
    std::call_once(failed_, [this] { error_ = std::current_exception(); });
  }
}

void Bake::run(const std::stop_token& stop) {
  const Arrangement arrangement = arrangeNearGeometry(data_.lattice, snapshot_.rays, stop);
  const size_t count = arrangement.probes.size();
  data_.splits = arrangement.splits;
  data_.records.resize(count);
  data_.nearness.resize(count);
  total_ = count;

  std::atomic<size_t> next{0};
  const auto work = [&] {
    for (size_t i = next++; i < count && !stop.stop_requested(); i = next++) {
      bakeProbe(i, arrangement.probes[i], stop);
      baked_++;
    }
  };
  std::vector<std::jthread> others;
  for (unsigned i = 1; i < std::thread::hardware_concurrency(); i++) others.emplace_back([&] { guarded(work); });
  work();
}

void Bake::bakeProbe(size_t index, ivec3 point, const std::stop_token& stop) {
  const Site site = findSite(data_.lattice, point, Tracer(snapshot_, false));
  // A buried probe counts only where all eight are buried, as at the centre of a large solid.
  const Tracer tracer(snapshot_, site.buried);
  if (site.buried) {
    data_.nearness[index].fill(packNearness(kBuried));
  } else {
    data_.nearness[index] = measureNearness(site.position, tracer);
  }

  const float share = 1 / static_cast<float>(quality_.samples);
  Harmonics light;
  for (uint32_t i = 0; i < quality_.samples && !stop.stop_requested(); i++) {
    const vec3 radiance = tracer.radiance({site.position, directions_[i]}, i, quality_.bounces) * share;
    light.mean += radiance;
    // Ramamoorthi and Hanrahan, "An Efficient Representation for Irradiance Environment Maps": 3 times 2/3.
    light.slopes += glm::outerProduct(2.0F * directions_[i], radiance);
  }
  data_.records[index] = pack(light, site.offset);
}

double Bake::progress() const {
  if (!done_) {
    const auto baked = static_cast<double>(baked_);
    return baked / static_cast<double>(total_ + 1);
  }
  if (error_) std::rethrow_exception(error_);
  return 1;
}

ProbeData Bake::take() {
  require(progress() == 1, "the bake is not done");
  return std::move(data_);
}

}  // namespace gp::probes
