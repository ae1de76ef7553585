#include "bindings/call.h"
#include "probes/bake.h"
#include "probes/probe_grid.h"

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

void readProbes(World& world, Call& call) {
  const auto grid = world.resources.get<ProbeGrid>(call[0].handle());
  const auto& data = grid->data();
  if (!data) throw std::invalid_argument("the grid has not been baked");
  auto result = Napi::Object::New(call.env());
  result.Set("splits", toTypedArray<uint8_t>(call.env(), data->splits));
  result.Set("records", fromRows(call.env(), data->records));
  result.Set("nearness", fromRows(call.env(), data->nearness));
  call.returns(result);
}

void startBake(World& world, Call& call) {
  const Lattice lattice(call[1].one<Lattice::Layout>());
  const Bake::Quality quality{static_cast<uint32_t>(call[2].integer(1, 65536)), call[3].integer(0, 32)};
  const Scene& scene = world.outermostScene(call[0].handle(), "baked");
  call.returns(world.resources.add(std::make_shared<Bake>(world, scene, lattice, quality)));
}

void bakeProgress(World& world, Call& call) { call.returns(world.resources.get<Bake>(call[0].handle())->progress()); }

void finishBake(World& world, Call& call) {
  probes::ProbeData data = world.resources.get<Bake>(call[0].handle())->take();
  call.returns(static_cast<double>(data.records.size()));
  giveProbes(world, call[1].handle(), std::move(data));
}

}  // namespace

WorldMethods probeMethods() {
  return {
      {"createProbeGrid", createProbeGrid}, {"setProbes", setProbes},
      {"readProbes", readProbes},           {"startBake", startBake},
      {"bakeProgress", bakeProgress},       {"finishBake", finishBake},
  };
}

}  // namespace gp::bindings
