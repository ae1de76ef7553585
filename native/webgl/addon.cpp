// webgl.node, as src/webgl/addon.ts describes it.
#include <napi.h>

#include <cstdlib>
#include <mutex>

#include "webgl/channel.h"
#include "webgl/gl_thread.h"

namespace gp::webgl {
namespace {

constexpr napi_type_tag kChannelTag{0x67616d65706c6179, 0x6572776562676c31};

/// Makes a script's error of whatever `function` throws.
template <Napi::Value (*function)(const Napi::CallbackInfo&)>
Napi::Value guarded(const Napi::CallbackInfo& info) {
  try {
    return function(info);
  } catch (const Napi::Error&) {
    throw;
  } catch (const std::exception& error) {
    throw Napi::Error::New(info.Env(), error.what());
  }
}

/// What a script's side holds.
struct Handle {
  explicit Handle(int version) : channel(version) {}

  /// Tells the garbage collector how much memory the context holds, so that it looks for forgotten objects in time.
  void weigh(Napi::Env env, int64_t bytes) {
    int64_t total = 0;
    napi_adjust_external_memory(env, bytes - weight, &total);
    weight = bytes;
  }

  Channel channel;
  int64_t weight = 0;
};

Handle& handleOf(const Napi::Value& value) {
  if (!value.IsExternal() || !value.As<Napi::External<Handle>>().CheckTypeTag(&kChannelTag)) {
    throw std::invalid_argument("expected a channel");
  }
  return *value.As<Napi::External<Handle>>().Data();
}

/// The elements that a typed array has now: none, if its buffer is detached.
template <class Element>
std::span<Element> elementsOf(const Napi::Value& value, napi_typedarray_type wanted) {
  napi_typedarray_type type{};
  size_t length = 0;
  void* data = nullptr;
  const napi_status status = napi_get_typedarray_info(value.Env(), value, &type, &length, &data, nullptr, nullptr);
  if (status != napi_ok || type != wanted) throw std::invalid_argument("expected another kind of typed array");
  return {static_cast<Element*>(data), length};
}

List<uint32_t> wordsOf(const Napi::CallbackInfo& info) {
  const uint32_t count = info[2].As<Napi::Number>().Uint32Value();
  const List<uint32_t> words = elementsOf<const uint32_t>(info[1], napi_int32_array);
  if (count > words.size()) Reader::fail();
  return words.first(count);
}

std::span<uint8_t> attachmentOf(const Napi::CallbackInfo& info) {
  return info[3].IsUndefined() ? std::span<uint8_t>() : elementsOf<uint8_t>(info[3], napi_uint8_array);
}

Napi::Value valueOf(Napi::Env env, const Reply& reply) {
  if (const auto* number = std::get_if<double>(&reply)) return Napi::Number::New(env, *number);
  if (const auto* text = std::get_if<std::string>(&reply)) return Napi::String::New(env, *text);
  if (const auto* numbers = std::get_if<Numbers>(&reply)) {
    Napi::Array array = Napi::Array::New(env, numbers->size());
    for (uint32_t i = 0; i < numbers->size(); ++i) array.Set(i, (*numbers)[i]);
    return array;
  }
  if (const auto* variable = std::get_if<Variable>(&reply)) {
    Napi::Object object = Napi::Object::New(env);
    object.Set("size", variable->size);
    object.Set("type", variable->type);
    object.Set("name", variable->name);
    return object;
  }
  return env.Undefined();
}

Napi::Value start(const Napi::CallbackInfo& info) {
  const std::string folder = info[0].As<Napi::String>();
  glThread::call([&] { startAngle(folder); });
#ifndef _WIN32
  // Windows has ended the thread by the time that a library's handlers run.
  static std::once_flag once;
  std::call_once(once, [] { static_cast<void>(std::atexit(glThread::stop)); });
#endif
  return info.Env().Undefined();
}

Napi::Value openChannel(const Napi::CallbackInfo& info) {
  auto handle = std::make_unique<Handle>(info[0].As<Napi::Number>().Int32Value() == 2 ? 2 : 1);
  const auto external = Napi::External<Handle>::New(info.Env(), handle.release(), [](Napi::Env env, Handle* owned) {
    std::unique_ptr<Handle>(owned)->weigh(env, 0);
  });
  external.TypeTag(&kChannelTag);
  return external;
}

Napi::Value post(const Napi::CallbackInfo& info) {
  handleOf(info[0]).channel.post(wordsOf(info), attachmentOf(info));
  return info.Env().Undefined();
}

Napi::Value call(const Napi::CallbackInfo& info) {
  return valueOf(info.Env(), handleOf(info[0]).channel.call(wordsOf(info), attachmentOf(info)));
}

Napi::Value progress(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), static_cast<double>(handleOf(info[0]).channel.progress()));
}

Napi::Value closeChannel(const Napi::CallbackInfo& info) {
  Handle& handle = handleOf(info[0]);
  handle.channel.close();
  handle.weigh(info.Env(), 0);
  return info.Env().Undefined();
}

Napi::Value weigh(const Napi::CallbackInfo& info) {
  constexpr int64_t kHeaviest = int64_t{1} << 40U;
  handleOf(info[0]).weigh(info.Env(), std::clamp<int64_t>(info[1].As<Napi::Number>().Int64Value(), 0, kHeaviest));
  return info.Env().Undefined();
}

Napi::Value drain(const Napi::CallbackInfo& info) {
  glThread::call([] {});
  return info.Env().Undefined();
}

Napi::Object initAddon(Napi::Env env, Napi::Object exports) {
  std::string table;
  for (const Command& one : commands()) table += (table.empty() ? "" : " ") + one.name + ":" + one.signature;
  exports.Set("commands", table);
  exports.Set("start", Napi::Function::New<guarded<start>>(env));
  exports.Set("open", Napi::Function::New<guarded<openChannel>>(env));
  exports.Set("post", Napi::Function::New<guarded<post>>(env));
  exports.Set("call", Napi::Function::New<guarded<call>>(env));
  exports.Set("progress", Napi::Function::New<guarded<progress>>(env));
  exports.Set("close", Napi::Function::New<guarded<closeChannel>>(env));
  exports.Set("weigh", Napi::Function::New<guarded<weigh>>(env));
  exports.Set("drain", Napi::Function::New<guarded<drain>>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(webgl, initAddon)

}  // namespace gp::webgl
