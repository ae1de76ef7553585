#include "bindings/descriptors.h"
#include "bindings/posing.h"

namespace gp::bindings {
namespace {

/// See src/script/api/animation/steps.ts.
struct StepRow {
  double clip, time, weight, layer, group, fade, mask, additive, timeBefore, laps;
};

uint32_t nodeOrWhole(double node) {
  return node >= 0 && node < INT32_MAX ? static_cast<uint32_t>(node) : Skeleton::kWhole;
}

void readSteps(World& world, const Value& array, const Value& count, std::vector<Step>& steps) {
  const std::span<const StepRow> rows = array.span<const StepRow>();
  for (const StepRow& row : rows.first(count.integer(0, static_cast<int>(rows.size())))) {
    steps.push_back({.clip = world.resources.get<Clip>(Handle::from(row.clip)),
                     .time = static_cast<float>(row.time),
                     .weight = static_cast<float>(row.weight),
                     .layer = static_cast<int>(row.layer),
                     .group = static_cast<int>(row.group),
                     .fade = row.fade >= 0 ? std::optional(static_cast<float>(row.fade)) : std::nullopt,
                     .mask = nodeOrWhole(row.mask),
                     .additive = row.additive != 0,
                     .timeBefore = static_cast<float>(row.timeBefore),
                     .laps = static_cast<float>(row.laps)});
  }
}

void createClip(World& world, Call& call) {
  std::vector<Track> tracks;
  for (const Value& track : call[0].items()) tracks.push_back(toTrack(track));
  call.returns(world.resources.add(std::make_shared<Clip>(std::move(tracks))));
}

void playSteps(World& world, Call& call) {
  Animator& animator = animate(world, call[0].handle());
  readSteps(world, call[1], call[2], animator.nextSteps());
  if (!call[3]) return;
  for (vec3& out : call[3].span<vec3>()) out = animator.travel();
}

void averageSteps(World& world, Call& call) {
  std::vector<Step> steps;
  readSteps(world, call[0], call[1], steps);
  std::span<float> out = call[3].span<float>();
  Pose pose;
  for (const uint32_t weightCount : call[2].span<const uint32_t>()) {
    require(pose.weights.size() + weightCount <= out.size(), "the array must have room for the pose");
    pose.nodes.push_back({.firstWeight = static_cast<uint32_t>(pose.weights.size()), .weightCount = weightCount});
    pose.weights.resize(pose.weights.size() + weightCount);
  }
  average(steps, Skeleton(std::vector(pose.nodes.size(), -1), pose), pose);
  for (uint32_t node = 0; node < pose.nodes.size(); node++) out = storeNode(pose, node, out);
}

void holdClip(World& world, Call& call) {
  animate(world, call[0].handle()).hold(world.resources.getOrNull<Clip>(call[1].handle()).get());
}

void dropClip(World& world, Call& call) {
  animate(world, call[0].handle()).drop(*world.resources.get<Clip>(call[1].handle()), nodeOrWhole(call[2].number()));
}

void setPose(World& world, Call& call) {
  constexpr size_t kRow = 3;
  const std::span<const uint32_t> rows = call[1].span<const uint32_t>();
  std::span<float> values = call[2].span<float>();
  Animator& animator = animate(world, call[0].handle());
  for (size_t i = 0; i + kRow <= rows.size(); i += kRow) {
    require(rows[i] < animator.pose().nodes.size() && rows[i + 1] < kChannels, "a node or a channel does not exist");
    require(rows[i + 2] <= values.size(), "each target needs a value");
    const Property property{rows[i], static_cast<Channel>(rows[i + 1])};
    const std::span<float> value = values.first(rows[i + 2]);
    if (property.channel == Channel::Rotation && value.size() == 4) store(glm::normalize(quatOf(value)), value);
    animator.leave(property, value);
    values = values.subspan(value.size());
  }
}

void setRootMotion(World& world, Call& call) {
  animate(world, call[0].handle()).setRootMotion(nodeOrWhole(call[1].number()));
}

}  // namespace

WorldMethods animationMethods() {
  return {
      {"createClip", createClip}, {"playSteps", playSteps}, {"averageSteps", averageSteps},   {"holdClip", holdClip},
      {"dropClip", dropClip},     {"setPose", setPose},     {"setRootMotion", setRootMotion},
  };
}

}  // namespace gp::bindings
