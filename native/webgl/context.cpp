#include "webgl/context.h"

#include <array>
#include <stdexcept>

#include "webgl/enums.h"

namespace gp::webgl {
namespace {

constexpr int kMostMessages = 32;

const Context* currentContext = nullptr;

void* createContext(int version) {
  constexpr Int kRenderableType = 0x3040;
  constexpr Int kEs2Bit = 4;
  constexpr Int kSurfaceType = 0x3033;
  constexpr Int kMajorVersion = 0x3098;
  constexpr Int kBackwardsCompatible = 0x3483;
  constexpr Int kWebGlCompatibility = 0x33AC;
  constexpr Int kRobustInitialization = 0x3453;
  constexpr Int kClientArrays = 0x3452;
  if (angleDisplay() == nullptr) throw std::runtime_error("ANGLE finds no graphics driver");

  constexpr std::array kWanted{kRenderableType, kEs2Bit, kSurfaceType, 0, kEglNone};
  void* config = nullptr;
  Int count = 0;
  egl<"ChooseConfig">(angleDisplay(), kWanted.data(), &config, 1, &count);
  // Robust access is left off, so that ANGLE checks the range of each draw and does not trust the driver to.
  const std::array attributes{kMajorVersion,
                              version + 1,
                              kBackwardsCompatible,
                              0,
                              kWebGlCompatibility,
                              1,
                              kRobustInitialization,
                              1,
                              kClientArrays,
                              0,
                              kEglNone};
  void* handle = egl<"CreateContext", void*>(angleDisplay(), config, nullptr, attributes.data());
  if (handle == nullptr) throw std::runtime_error("the graphics driver cannot do WebGL " + std::to_string(version));
  return handle;
}

}  // namespace

Context::Context(int version) : isWebGl2_(version == 2), handle_(createContext(version)), drawingBuffer_(isWebGl2_) {
  try {
    makeCurrent();
  } catch (...) {
    egl<"DestroyContext">(angleDisplay(), handle_);
    throw;
  }
  privately([&] {
    gl<"RequestExtensionANGLE">("GL_KHR_debug");
    gl<"DebugMessageCallbackKHR">(&Context::onMessage, this);
    gl<"Enable">(kDebugOutput);
  });
}

Context::~Context() {  // NOLINT(bugprone-exception-escape): no ANGLE lacks these
  egl<"MakeCurrent">(angleDisplay(), nullptr, nullptr, nullptr);
  currentContext = nullptr;
  egl<"DestroyContext">(angleDisplay(), handle_);
}

void Context::makeCurrent() {
  if (currentContext == this) return;
  currentContext = nullptr;
  if (egl<"MakeCurrent">(angleDisplay(), nullptr, nullptr, handle_) == 0) {
    throw std::runtime_error("the graphics driver has lost the context");
  }
  currentContext = this;
}

void Context::raise(Enum error) {
  if (std::ranges::find(errors_, error) == errors_.end()) errors_.push_back(error);
}

bool Context::collectErrors() {
  bool found = false;
  while (!isLost_) {
    const Enum error = gl<"GetError", Enum>();
    if (error == kNone) break;
    isLost_ = error == kContextLost;
    raise(error);
    found = true;
  }
  if (isLost_) throw std::runtime_error("the graphics driver has lost the context");
  return found;
}

Enum Context::takeError() {
  collectErrors();
  if (errors_.empty()) return kNone;
  const Enum error = errors_.front();
  errors_.erase(errors_.begin());
  return error;
}

std::string Context::takeMessage() {
  if (messages_.empty()) return {};
  std::string message = std::move(messages_.front());
  messages_.pop_front();
  return message;
}

void Context::onMessage(Enum /*source*/, Enum type, Uint /*id*/, Enum /*severity*/, Int /*length*/, const char* text,
                        void* context) {
  Context& self = *static_cast<Context*>(context);
  if (type != kDebugTypeError || self.isPrivate_ || self.messageCount_ == kMostMessages) return;
  ++self.messageCount_;
  self.messages_.emplace_back(text);
}

}  // namespace gp::webgl
