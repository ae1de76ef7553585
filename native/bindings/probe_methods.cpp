#include "bindings/call.h"
#include "probes/bake.h"
#include "probes/foreign.h"
#include "probes/stepping.h"

namespace gp::bindings {
namespace {

using probes::Bake;
using probes::Lattice;
using probes::ProbeGrid;

/// From a typed array of the rows' elements, one row after another.
template <class Row>
std::vector<Row> toRows(const Value& array) {
  const auto elements = array.span<const typename Row::value_type>();
  require(elements.size_bytes() % sizeof(Row) == 0, "an array holds a part of a probe");
  std::vector<Row> rows(elements.size_bytes() / sizeof(Row));
  if (!rows.empty()) std::memcpy(rows.data(), elements.data(), elements.size_bytes());
  return rows;
}

template <class Element, size_t Length>
Napi::Value fromRows(Napi::Env env, const std::vector<std::array<Element, Length>>& rows) {
  return toTypedArray<Element>(env, {reinterpret_cast<const Element*>(rows.data()), rows.size() * Length});
}

void giveProbes(World& world, Handle grid, probes::ProbeData data) {
  world.resources.get<ProbeGrid>(grid)->set(world.device, std::move(data));
  world.resources.remeasure(grid);
}

void createProbeGrid(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<ProbeGrid>(call[0].block<ProbeGrid::Settings>())));
}

void setProbes(World& world, Call& call) {
  const Value data = call[1];
  giveProbes(world, call[0].handle(),
             {Lattice(data["layout"].one<Lattice::Layout>()), data["splits"].copy<uint8_t>(),
              toRows<probes::Record>(data["records"]), toRows<probes::NearnessMap>(data["nearness"])});
}

const probes::ProbeData& probesOf(World& world, const Value& grid) {
  const auto& data = world.resources.get<ProbeGrid>(grid.handle())->data();
  if (!data) throw std::invalid_argument("the grid has not been baked");
  return *data;
}

void readProbes(World& world, Call& call) {
  const probes::ProbeData& data = probesOf(world, call[0]);
  auto result = Napi::Object::New(call.env());
  result.Set("splits", toTypedArray<uint8_t>(call.env(), data.splits));
  result.Set("records", fromRows(call.env(), data.records));
  result.Set("nearness", fromRows(call.env(), data.nearness));
  call.returns(result);
}

void startBake(World& world, Call& call) {
  const Lattice lattice(call[1].one<Lattice::Layout>());
  const probes::Quality quality{static_cast<uint32_t>(call[2].integer(1, 65536)), call[3].integer(0, 32)};
  const Scene& scene = world.outermostScene(call[0].handle(), "baked");
  call.returns(world.resources.add(std::make_shared<Bake>(world, scene, lattice, quality)));
}

void bakeProgress(World& world, Call& call) {
  call.returns(world.resources.get<probes::Job>(call[0].handle())->progress());
}

void finishBake(World& world, Call& call) {
  probes::ProbeData data = world.resources.get<Bake>(call[0].handle())->take();
  call.returns(static_cast<double>(data.records.size()));
  giveProbes(world, call[1].handle(), std::move(data));
}

void setForeignProbes(World& world, Call& call) {
  const Value file = call[1];
  probes::ProbeData data = probes::convert(
      Lattice(file["layout"].one<Lattice::Layout>()),
      {file["rows"].span<const vec4>(), file["tree"].span<const uint32_t>(), file["visibility"].span<const uint32_t>(),
       file["mapSide"].integer(1, 64), file["mapsAcross"].integer(1, 1024)});
  call.returns(static_cast<double>(data.records.size()));
  giveProbes(world, call[0].handle(), std::move(data));
}

void copyScene(World& world, Call& call) {
  const Scene& scene = world.outermostScene(call[0].handle(), "baked");
  call.returns(world.resources.add(std::make_shared<probes::SceneCopy>(world, scene, call[1].one<Double3>().exact())));
}

void arrangeProbes(World& world, Call& call) {
  const Lattice lattice(call[1].one<Lattice::Layout>());
  const auto scene = world.resources.get<probes::SceneCopy>(call[2].handle());
  const probes::Arrangement arrangement = probes::arrangeNearGeometry(lattice, scene->snapshot.rays, {});
  call.returns(static_cast<double>(arrangement.probes.size()));
  giveProbes(world, call[0].handle(), probes::blankProbes(lattice, arrangement));
}

void createStepper(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<probes::Stepper>(world.resources.get<ProbeGrid>(call[0].handle()),
                                                                     probesOf(world, call[0]), call[1].boolean())));
}

void stepProbes(World& world, Call& call) {
  const Value step = call[2];
  const probes::Quality quality{static_cast<uint32_t>(step["samples"].integer(1, 65536)),
                                step["bounces"].integer(0, 32)};
  world.resources.get<probes::Stepper>(call[0].handle())
      ->step(world.resources.get<probes::SceneCopy>(call[1].handle())->snapshot,
             {.first = static_cast<size_t>(step["first"].integer()),
              .count = static_cast<size_t>(step["count"].integer()),
              .surveys = step["surveys"].boolean(),
              .rate = step["rate"].real(),
              .exposure = {quality, 0, step["near"] ? step["near"].number() : 0,
                           step["far"] ? step["far"].number() : kInfinity}});
}

void referencedProbes(World& world, Call& call) {
  const auto scene = world.resources.get<probes::SceneCopy>(call[1].handle());
  const Lattice lattice(call[0].one<Lattice::Layout>());
  call.returns(
      toTypedArray<uint8_t>(call.env(), probes::referencedPoints(lattice, scene->snapshot.rays, call[2].real())));
}

void readProbePoints(World& world, Call& call) {
  std::vector<std::array<uint16_t, 3>> points;
  for (const glm::ivec3 point : probes::arrangementOf(probesOf(world, call[0])).probes) {
    points.push_back({static_cast<uint16_t>(point.x), static_cast<uint16_t>(point.y), static_cast<uint16_t>(point.z)});
  }
  call.returns(fromRows(call.env(), points));
}

void flattenProbes(World& world, Call& call) {
  giveProbes(world, call[0].handle(), probes::withoutLevels(probesOf(world, call[1])));
}

}  // namespace

WorldMethods probeMethods() {
  return {
      {"createProbeGrid", createProbeGrid},
      {"setProbes", setProbes},
      {"readProbes", readProbes},
      {"startBake", startBake},
      {"bakeProgress", bakeProgress},
      {"finishBake", finishBake},
      {"setForeignProbes", setForeignProbes},
      {"copyScene", copyScene},
      {"arrangeProbes", arrangeProbes},
      {"createStepper", createStepper},
      {"stepProbes", stepProbes},
      {"referencedProbes", referencedProbes},
      {"flattenProbes", flattenProbes},
      {"readProbePoints", readProbePoints},
  };
}

}  // namespace gp::bindings
