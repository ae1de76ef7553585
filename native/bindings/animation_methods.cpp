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
  Animator& animator = animate(world, call[0].handle());
  std::vector<Layer>& layers = animator.nextLayers();
  if (call[3].boolean()) animator.beginFade();
  for (const Row& row : rows.first(count)) {
    layers.push_back({world.resources.get<Clip>(Handle::from(row.clip)), static_cast<float>(row.time)});
    if (row.fade >= 0) layers.back().fade = static_cast<float>(row.fade);
  }
}

void sampleClip(World& world, Call& call) {
  const auto clip = world.resources.get<Clip>(call[0].handle());
  const float time = call[1].real();
  std::span<float> out = call[2].span<float>();
  for (const Track& track : clip->tracks()) {
    require(track.width() <= out.size(), "the array must have room for each track's value");
    track.sample(time, out.first(track.width()));
    out = out.subspan(track.width());
  }
}

void setPose(World& world, Call& call) {
  struct Target {
    uint32_t node, channel, width;
  };
  constexpr size_t kRow = 3;
  const std::span<const uint32_t> rows = call[1].span<const uint32_t>();
  std::span<const float> values = call[2].span<const float>();
  Pose& pose = animate(world, call[0].handle()).evaluate();
  for (size_t i = 0; i + kRow <= rows.size(); i += kRow) {
    const Target target{rows[i], rows[i + 1], rows[i + 2]};
    require(target.channel <= static_cast<uint32_t>(Channel::Weights), "a channel does not exist");
    require(target.width <= values.size(), "each target needs a value");
    pose.set(target.node, static_cast<Channel>(target.channel), values.first(target.width));
    values = values.subspan(target.width);
  }
}

void readSocket(World& world, Call& call) {
  auto& model = world.nodes.component<Model>(call[0].handle());
  model.prepare();
  const mat4 matrix = model.socket(call[1].integer()).toMat4();
  const std::span<mat4> out = call[2].span<mat4>();
  require(out.size() == 1, "the array must hold one matrix");
  out[0] = matrix;
}

}  // namespace

WorldMethods animationMethods() {
  return {
      {"createClip", createClip}, {"playLayers", playLayers}, {"sampleClip", sampleClip},
      {"setPose", setPose},       {"readSocket", readSocket},
  };
}

}  // namespace gp::bindings
