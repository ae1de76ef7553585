#include "audio/mixer.h"
#include "audio/sound.h"
#include "bindings/call.h"
#include "platform/system/quiet_stderr.h"

namespace gp::bindings {
namespace {

std::shared_ptr<audio::Mixer> mixerIn(World& world, Call& call) {
  return world.resources.get<audio::Mixer>(call[0].handle());
}

std::shared_ptr<audio::Stream> streamIn(World& world, Call& call) {
  return world.resources.get<audio::Stream>(call[0].handle());
}

audio::Source& voiceIn(World& world, Call& call) {
  return world.resources.get<audio::Voice>(call[0].handle())->source();
}

std::shared_ptr<audio::Strip> stripIn(World& world, Call& call) {
  return world.resources.get<audio::Strip>(call[0].handle());
}

void createMixer(World& world, Call& call) {
  const int rate = call[0].integer();
  const auto output = audio::Output::open(rate, call[1] ? call[1].string() : "");
  call.returns(output ? world.resources.add(std::make_shared<audio::Mixer>(output, rate)) : Handle{});
}

void listAudioDevices(World& /*world*/, Call& call) {
  const QuietStderr quiet;
  auto names = Napi::Array::New(call.env());
  for (const std::string& name : audio::Connection::deviceNames()) names.Set(names.Length(), name);
  call.returns(names);
}

void addStream(World& world, Call& call, audio::SoundFile source) {
  const float speed = call[2] ? call[2].real() : 1;
  require(speed > 0 && speed <= 16, "the speed is out of range");
  std::optional<audio::Placement> placement;
  if (call[3]) placement = audio::Placement{call[3]["lead"].number(), call[3]["duration"].number()};
  call.returns(world.resources.add(mixerIn(world, call)->openStream(std::move(source), placement, speed)));
}

void loadSound(World& world, Call& call) {
  const auto output = mixerIn(world, call)->desk()->output();
  call.returns(world.resources.add(std::make_shared<audio::Sound>(output, call[1].string())));
}

void soundDuration(World& world, Call& call) {
  const auto sound = world.resources.get<audio::Sound>(call[0].handle());
  call.returns(static_cast<double>(sound->frames) / sound->rate);
}

void createVoice(World& world, Call& call) {
  const auto voice =
      std::make_shared<audio::Voice>(mixerIn(world, call)->desk(), world.resources.get<audio::Sound>(call[1].handle()),
                                     call[2].boolean(), call[3].boolean());
  voice->source().set(AL_REFERENCE_DISTANCE, call[4].real());
  call.returns(world.resources.add(voice));
}

void createBus(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<audio::Strip>(mixerIn(world, call)->desk())));
}

void fadeStrip(World& world, Call& call) {
  stripIn(world, call)->fade(call[1].number(), call[2].number(), call[3].number());
}

void routeStrip(World& world, Call& call) {
  stripIn(world, call)->route(world.resources.getOrNull<audio::Strip>(call[1].handle()).get());
}

void streamStatus(World& world, Call& call) {
  const audio::Stream::Status status = streamIn(world, call)->status();
  auto object = Napi::Object::New(call.env());
  object.Set("isPlaying", status.isPlaying);
  object.Set("isDamaged", status.isDamaged);
  object.Set("position", status.position);
  object.Set("duration", status.duration);
  call.returns(object);
}

}  // namespace

WorldMethods audioMethods() {
  return {
      {"createMixer", createMixer},
      {"renderMix", [](World& world, Call& call) { mixerIn(world, call)->render(call[1].span<float>()); }},
      {"mixTime", [](World& world, Call& call) { call.returns(mixerIn(world, call)->desk()->now()); }},
      {"reconnectMixer",
       [](World& world, Call& call) { call.returns(mixerIn(world, call)->desk()->output()->reconnect()); }},
      {"createBus", createBus},
      {"fadeStrip", fadeStrip},
      {"routeStrip", routeStrip},
      {"loadSound", loadSound},
      {"soundDuration", soundDuration},
      {"createVoice", createVoice},
      {"tuneVoice", [](World& world, Call& call) { voiceIn(world, call).set(AL_PITCH, call[1].real()); }},
      {"placeVoice",
       [](World& world, Call& call) { voiceIn(world, call).place(call[1].real(), call[2].real(), call[3].real()); }},
      {"startVoice", [](World& world, Call& call) { world.resources.get<audio::Voice>(call[0].handle())->start(); }},
      {"isVoicePlaying",
       [](World& world, Call& call) { call.returns(voiceIn(world, call).get(AL_SOURCE_STATE) == AL_PLAYING); }},
      {"listAudioDevices", listAudioDevices},
      {"openStream", [](World& world, Call& call) { addStream(world, call, call[1].string()); }},
      {"openStreamInMemory",
       [](World& world, Call& call) { addStream(world, call, audio::MemoryFile{call[1].copy<uint8_t>()}); }},
      {"playStream", [](World& world, Call& call) { streamIn(world, call)->play(); }},
      {"pauseStream", [](World& world, Call& call) { streamIn(world, call)->pause(); }},
      {"seekStream", [](World& world, Call& call) { streamIn(world, call)->seek(call[1].number()); }},
      {"loopStream", [](World& world, Call& call) { streamIn(world, call)->setLooping(call[1].boolean()); }},
      {"streamStatus", streamStatus},
  };
}

}  // namespace gp::bindings
