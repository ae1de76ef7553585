#include "bindings/call.h"

namespace gp::bindings {

void define(Napi::Object object, const char* name, std::function<void(Call&)> body) {
  const auto guarded = [body = std::move(body)](const Napi::CallbackInfo& info) -> Napi::Value {
    try {
      Call call(info);
      body(call);
      return call.result();
    } catch (const Napi::Error&) {
      throw;
    } catch (const std::invalid_argument& error) {
      throw Napi::RangeError::New(info.Env(), error.what());
    } catch (const std::bad_alloc&) {
      throw Napi::RangeError::New(info.Env(), "there is not enough memory");
    } catch (const std::exception& error) {
      throw Napi::Error::New(info.Env(), error.what());
    }
  };
  object.Set(name, Napi::Function::New(object.Env(), guarded, name));
}

}  // namespace gp::bindings
