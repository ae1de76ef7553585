#include "bindings/display_binding.h"

namespace gp::bindings {
namespace {

/// The world behind a JavaScript object, which may outlive it.
class WorldHolder {
 public:
  explicit WorldHolder(std::shared_ptr<DisplayHolder> display)
      : display_(std::move(display)), world_(display_->use().createWorld()) {}

  void run(const WorldMethod& method, Call& call) {
    const std::shared_ptr<World> world = world_.lock();
    if (!world) throw std::runtime_error("the script that made this object has been unloaded");
    display_->use();
    method.body(*world, call);
    report(call.env(), world->resources.bytes());
  }

  void close(Napi::Env env) {
    if (!world_.expired()) display_->use().closeWorld(world_);
    report(env, 0);
  }

 private:
  /// Tells the garbage collector what small JavaScript objects keep alive.
  void report(Napi::Env env, size_t bytes) {
    const int64_t change = static_cast<int64_t>(bytes) - std::exchange(reported_, static_cast<int64_t>(bytes));
    if (change != 0) Napi::MemoryManagement::AdjustExternalMemory(env, change);
  }

  std::shared_ptr<DisplayHolder> display_;
  std::weak_ptr<World> world_;
  int64_t reported_ = 0;
};

}  // namespace

Napi::Object createWorld(Napi::Env env, const std::shared_ptr<DisplayHolder>& holder) {
  const auto world = std::make_shared<WorldHolder>(holder);
  auto object = Napi::Object::New(env);
  for (const auto methods : {
           nodeMethods,      imageMethods,     texelMethods, modelMethods,    loadingMethods,
           animationMethods, modelNodeMethods, shapeMethods, particleMethods, lightMethods,
           rayMethods,       audioMethods,     probeMethods, lightmapMethods, renderMethods,
           levelMethods,     passMethods,      hookMethods,  uiMethods,
       }) {
    for (const WorldMethod& method : methods()) {
      define(object, method.name, [world, method](Call& call) { world->run(method, call); });
    }
  }
  define(object, "close", [world](Call& call) { world->close(call.env()); });
  return object;
}

}  // namespace gp::bindings
