#pragma once

#include <functional>

#include "bindings/value.h"
#include "engine/world.h"

namespace gp::bindings {

/// One call from JavaScript.
class Call {
 public:
  explicit Call(const Napi::CallbackInfo& info) : info_(info) {}

  Value operator[](size_t index) const { return Value(info_[index]); }
  [[nodiscard]] Napi::Env env() const { return info_.Env(); }
  template <class T>
  void returns(const T& value) {
    result_ = Napi::Value::From(env(), value);
  }
  void returns(Handle handle) { returns(handle.number()); }
  [[nodiscard]] Napi::Value result() const { return result_; }

 private:
  const Napi::CallbackInfo& info_;
  Napi::Value result_;
};

/// Adds a method to `object`. What it throws reaches JavaScript as an Error.
void define(Napi::Object object, const char* name, std::function<void(Call&)> body);

/// A method of NativeWorld in src/common/addon/world.ts. The world's GL context is current while it runs.
struct WorldMethod {
  const char* name;
  void (*body)(World& world, Call& call);
};
using WorldMethods = std::vector<WorldMethod>;

WorldMethods nodeMethods();
WorldMethods imageMethods();
WorldMethods texelMethods();
WorldMethods modelMethods();
WorldMethods loadingMethods();
WorldMethods animationMethods();
WorldMethods modelNodeMethods();
WorldMethods shapeMethods();
WorldMethods particleMethods();
WorldMethods lightMethods();
WorldMethods rayMethods();
WorldMethods audioMethods();
WorldMethods probeMethods();
WorldMethods lightmapMethods();
WorldMethods renderMethods();
WorldMethods levelMethods();
WorldMethods passMethods();
WorldMethods hookMethods();
WorldMethods uiMethods();

}  // namespace gp::bindings
