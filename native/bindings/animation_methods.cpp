#include "bindings/call.h"
#include "bindings/descriptors.h"
#include "scene/model.h"

namespace gp::bindings {
namespace {

Animator& animate(World& world, Handle node) {
  auto& model = world.nodes.component<Model>(node);
  if (!model.awaitsUpdate()) world.nodes.prepareLater(node);
  return model.animate();
}

void createClip(World& world, Call& call) {
  std::vector<Track> tracks;
  for (const Value& track : call[0].items()) tracks.push_back(toTrack(track));
  call.returns(world.resources.add(std::make_shared<Clip>(std::move(tracks))));
}

void playLayers(World& world, Call& call) {
  struct Row {
    double clip, time, fade;
  };
  const std::span<const Row> rows = call[1].span<const Row>();
  const int count = call[2].integer(0, static_cast<int>(rows.size()));
  std::vector<Layer>& layers = animate(world, call[0].handle()).nextLayers();
  for (const Row& row : rows.first(count)) {
    layers.push_back({world.resources.get<Clip>(Handle::from(row.clip)), static_cast<float>(row.time)});
    if (row.fade >= 0) layers.back().fade = static_cast<float>(row.fade);
  }
}

}  // namespace

WorldMethods animationMethods() {
  return {
      {"createClip", createClip},
      {"playLayers", playLayers},
  };
}

}  // namespace gp::bindings
