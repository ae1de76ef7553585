#include "probes/bake.h"

namespace gp::probes {

Bake::Bake(World& world, const Scene& scene, const Lattice& lattice, Quality quality)
    : snapshot_(world, scene, lattice.origin), quality_(quality), data_{lattice} {
  crew_.start([this](const std::stop_token& stop) { run(stop); });
}

void Bake::run(const std::stop_token& stop) {
  const Arrangement arrangement = arrangeNearGeometry(data_.lattice, snapshot_.rays, stop);
  const size_t count = arrangement.probes.size();
  data_.splits = arrangement.splits;
  data_.records.resize(count);
  data_.nearness.resize(count);
  crew_.share(count, stop, [&](size_t i) {
    const Site site = findSite(data_.lattice, arrangement.probes[i], Tracer(snapshot_, false));
    data_.nearness[i] = measureNearness(snapshot_, site);
    data_.records[i] = pack(measureLight(snapshot_, site, {quality_}, stop), site.offset);
  });
}

ProbeData Bake::take() {
  require(progress() == 1, "the bake is not done");
  return std::move(data_);
}

}  // namespace gp::probes
