#include "bindings/call.h"
#include "scene/emitter.h"
#include "scene/points.h"

namespace gp::bindings {
namespace {

/// Where the script has it now.
Emitter& emitterIn(World& world, const Value& handle) {
  world.update();
  return world.nodes.component<Emitter>(handle.handle());
}

void makeEmitter(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(),
                           std::make_unique<Emitter>(call[1].block<Emitter::Settings>(), call[2].number()));
  // Swept here too, at each doubling, for a script that never draws.
  if (std::has_single_bit(world.emitters.size())) {
    std::erase_if(world.emitters, [&](Handle handle) { return !world.nodes.alive(handle); });
  }
  world.emitters.push_back(call[0].handle());
}

void makePoints(World& world, Call& call) {
  world.nodes.setComponent(call[0].handle(), std::make_unique<Points>(call[1].block<Points::Settings>()));
}

void dressCloud(World& world, Call& call) {
  const auto geometry = call[2] ? world.resources.get<Geometry>(call[2].handle())
                                : world.library.geometry({.mode = GL_POINTS, .positions = {vec3(0)}});
  world.nodes.component<Cloud>(call[0].handle())
      .setPrimitive(world.library.primitive(geometry, world.resources.get<Material>(call[1].handle())));
  world.nodes.touch(call[0].handle());
}

void advanceParticles(World& world, Call& call) {
  const double time = call[0].number();
  world.update();
  const Stopwatch stopwatch(world.device.stats.engineMs);
  std::erase_if(world.emitters, [&](Handle handle) { return !world.nodes.alive(handle); });
  for (const Handle handle : world.emitters) world.nodes.component<Emitter>(handle).advanceTo(time);
}

void burstParticles(World& world, Call& call) { emitterIn(world, call[0]).burst(call[2].integer(), call[1].number()); }

void fastForwardParticles(World& world, Call& call) {
  Emitter& emitter = emitterIn(world, call[0]);
  emitter.advanceTo(call[1].number());
  emitter.fastForward(call[2].number());
}

void resetParticles(World& world, Call& call) { emitterIn(world, call[0]).reset(call[1].number()); }

void countParticles(World& world, Call& call) {
  Emitter& emitter = emitterIn(world, call[0]);
  emitter.keepUp(call[1].number());
  call.returns(static_cast<double>(emitter.count()));
}

void readParticles(World& world, Call& call) {
  Emitter& emitter = emitterIn(world, call[0]);
  emitter.keepUp(call[1].number());
  call.returns(toTypedArray<double>(call.env(), emitter.positions()));
}

}  // namespace

WorldMethods particleMethods() {
  return {
      {"makeEmitter", makeEmitter},       {"makePoints", makePoints},
      {"dressCloud", dressCloud},         {"advanceParticles", advanceParticles},
      {"burstParticles", burstParticles}, {"fastForwardParticles", fastForwardParticles},
      {"resetParticles", resetParticles}, {"countParticles", countParticles},
      {"readParticles", readParticles},
  };
}

}  // namespace gp::bindings
