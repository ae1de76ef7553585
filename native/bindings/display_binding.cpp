#include "bindings/display_binding.h"

namespace gp::bindings {
namespace {

Napi::Value toJs(Napi::Env env, const std::vector<std::string>& strings) {
  auto array = Napi::Array::New(env);
  for (const std::string& string : strings) array.Set(array.Length(), string);
  return array;
}

template <class Scalar>
Napi::Value toJs(Napi::Env env, const Scalar& value) {
  return Napi::Value::From(env, value);
}

void pollEvents(Display& display, Call& call) {
  auto events = Napi::Array::New(call.env());
  for (const SurfaceEvent& event : display.surface().pollEvents()) {
    auto object = Napi::Object::New(call.env());
    object.Set("type", event.type);
    for (const auto& [name, field] : event.fields) {
      object.Set(name, std::visit([&call](const auto& value) { return toJs(call.env(), value); }, field));
    }
    events.Set(events.Length(), object);
  }
  call.returns(events);
}

Napi::Object numbers(Napi::Env env, std::initializer_list<std::pair<const char*, double>> fields) {
  auto object = Napi::Object::New(env);
  for (const auto& [name, value] : fields) object.Set(name, value);
  return object;
}

Napi::Array numberArray(Napi::Env env, std::span<const float> values) {
  auto array = Napi::Array::New(env);
  for (const float value : values) array.Set(array.Length(), static_cast<double>(value));
  return array;
}

void listGamepads(Display& display, Call& call) {
  auto pads = Napi::Array::New(call.env());
  for (const GamepadState& pad : display.surface().gamepads()) {
    auto object = numbers(call.env(), {{"index", pad.index}});
    object.Set("id", pad.id);
    object.Set("axes", numberArray(call.env(), pad.axes));
    object.Set("buttons", numberArray(call.env(), pad.buttons));
    pads.Set(pads.Length(), object);
  }
  call.returns(pads);
}

void listUnknownJoysticks(Display& display, Call& call) {
  auto joysticks = Napi::Array::New(call.env());
  for (const JoystickState& joystick : display.surface().unknownJoysticks()) {
    auto object = numbers(call.env(), {{"index", joystick.index}, {"hat", joystick.hat}});
    object.Set("id", joystick.id);
    object.Set("guid", joystick.guid);
    object.Set("axes", numberArray(call.env(), joystick.axes));
    object.Set("buttons", numberArray(call.env(), joystick.buttons));
    joysticks.Set(joysticks.Length(), object);
  }
  call.returns(joysticks);
}

SurfacePicture surfacePictureOf(Call& call) {
  constexpr int kMaxSide = 1024;
  const SurfacePicture picture{call[1].integer(0, kMaxSide), call[2].integer(0, kMaxSide), call[0].span<uint8_t>()};
  require(picture.pixels.size() == size_t{4} * picture.width * picture.height, "the pixels do not fit the size");
  return picture;
}

void setCursor(Display& display, Call& call) {
  display.surface().setCursor(
      call[0].choice<CursorShape>({"default", "none", "pointer", "text", "crosshair", "ew-resize", "ns-resize",
                                   "nwse-resize", "nesw-resize", "move", "not-allowed"}));
}

void setCursorPicture(Display& display, Call& call) {
  const SurfacePicture picture = surfacePictureOf(call);
  // X11 ends the process for a point outside the picture.
  display.surface().setCursorPicture(picture, call[3].integer(0, picture.width - 1),
                                     call[4].integer(0, picture.height - 1));
}

void size(Display& display, Call& call) {
  const SurfaceSize size = display.surface().size();
  call.returns(numbers(call.env(), {{"width", size.width},
                                    {"height", size.height},
                                    {"pixelWidth", size.pixelWidth},
                                    {"pixelHeight", size.pixelHeight},
                                    {"pixelRatio", size.pixelRatio}}));
}

void frameSize(Display& display, Call& call) {
  call.returns(numbers(call.env(), {{"width", display.frame().width()}, {"height", display.frame().height()}}));
}

void stats(Display& display, Call& call) {
  const FrameStats& stats = display.stats();
  call.returns(numbers(call.env(), {{"drawCalls", stats.drawCalls},
                                    {"triangles", stats.triangles},
                                    {"uploadedBytes", stats.uploadedBytes},
                                    {"engineMs", stats.engineMs},
                                    {"shadowTexels", stats.shadowTexels},
                                    {"occluded", stats.occluded},
                                    {"glObjects", gl::liveObjects.load()}}));
}

void driver(Display& /*display*/, Call& call) {
  const auto text = [](GLenum name) { return std::string(reinterpret_cast<const char*>(glGetString(name))); };
  call.returns(text(GL_RENDERER) + ", OpenGL " + text(GL_VERSION));
}

struct DisplayMethod {
  const char* name;
  void (*body)(Display& display, Call& call);
};

const std::vector<DisplayMethod> kDisplayMethods{
    {"pollEvents", pollEvents},
    {"readGamepads", listGamepads},
    {"readUnknownJoysticks", listUnknownJoysticks},
    {"addGamepadMappings",
     [](Display& display, Call& call) { display.surface().addGamepadMappings(call[0].string()); }},
    {"setCursor", setCursor},
    {"setCursorPicture", setCursorPicture},
    {"setIcon", [](Display& display, Call& call) { display.surface().setIcon(surfacePictureOf(call)); }},
    {"setPointerLock", [](Display& display, Call& call) { display.surface().setPointerLock(call[0].boolean()); }},
    {"size", size},
    {"frameSize", frameSize},
    {"stats", stats},
    {"driver", driver},
    {"resize", [](Display& display, Call& call) { display.surface().resize(call[0].integer(), call[1].integer()); }},
    {"setTitle", [](Display& display, Call& call) { display.surface().setTitle(call[0].string()); }},
    {"setFullscreen", [](Display& display, Call& call) { display.surface().setFullscreen(call[0].boolean()); }},
    {"getClipboard", [](Display& display, Call& call) { call.returns(display.surface().clipboard()); }},
    {"setClipboard", [](Display& display, Call& call) { display.surface().setClipboard(call[0].string()); }},
    {"beginFrame", [](Display& display, Call&) { display.beginFrame(); }},
    {"present", [](Display& display, Call&) { display.present(); }},
    {"finish", [](Display&, Call&) { glFinish(); }},
    {"readFrame", [](Display& display, Call& call) { display.frame().read(call[0].span<uint8_t>()); }},
    {"glError", [](Display&, Call& call) { call.returns(glGetError()); }},
};

}  // namespace

void openDisplay(Call& call) {
  const Value options = call[0];
  const auto holder = std::make_shared<DisplayHolder>();
  holder->display = std::make_unique<Display>(SurfaceOptions{.headless = options["headless"].boolean(),
                                                             .width = options["width"].integer(),
                                                             .height = options["height"].integer(),
                                                             .pixelRatio = options["pixelRatio"].number(),
                                                             .title = options["title"].string(),
                                                             .fullscreen = options["fullscreen"].boolean(),
                                                             .vsync = options["vsync"].boolean()},
                                              options["msaa"].integer());
  auto object = Napi::Object::New(call.env());
  for (const DisplayMethod& method : kDisplayMethods) {
    define(object, method.name, [holder, body = method.body](Call& inner) { body(holder->use(), inner); });
  }
  define(object, "createWorld", [holder](Call& inner) { inner.returns(createWorld(inner.env(), holder)); });
  define(object, "close", [holder](Call&) { holder->display.reset(); });
  call.returns(object);
}

}  // namespace gp::bindings
