#include "bindings/value.h"

namespace gp::bindings {

Value Value::operator[](const char* key) const {
  require(value_.IsObject(), "an object is needed");
  return Value(value_.As<Napi::Object>().Get(key));
}

std::vector<Value> Value::items() const {
  if (!*this) return {};
  require(value_.IsArray(), "an array is needed");
  const auto array = value_.As<Napi::Array>();
  std::vector<Value> all;
  for (uint32_t i = 0, count = array.Length(); i < count; i++) all.emplace_back(array.Get(i));
  return all;
}

std::vector<std::pair<std::string, Value>> Value::entries() const {
  if (!*this) return {};
  require(value_.IsObject(), "an object is needed");
  std::vector<std::pair<std::string, Value>> all;
  for (const Value& key : Value(value_.As<Napi::Object>().GetPropertyNames()).items()) {
    std::string name = key.string();
    if (const Value value = (*this)[name.c_str()]) all.emplace_back(std::move(name), value);
  }
  return all;
}

bool Value::boolean() const {
  require(value_.IsBoolean(), "true or false is needed");
  return value_.As<Napi::Boolean>().Value();
}

double Value::number() const {
  double number = 0;
  require(napi_get_value_double(value_.Env(), value_, &number) == napi_ok && std::isfinite(number),
          "a finite number is needed");
  return number;
}

int Value::integer(int min, int max) const {
  const double value = number();
  require(value >= min && value <= max && value == std::floor(value), "a whole number is out of its range");
  return static_cast<int>(value);
}

std::string Value::string() const {
  require(value_.IsString(), "a string is needed");
  return value_.As<Napi::String>().Utf8Value();
}

vec4 Value::vector() const {
  const std::vector<Value> numbers = items();
  require(numbers.size() <= 4, "a vector has at most four numbers");
  vec4 result(0);
  for (size_t i = 0; i < numbers.size(); i++) result[static_cast<int>(i)] = numbers[i].real();
  return result;
}

std::span<std::byte> Value::bytes(napi_typedarray_type type) const {
  require(value_.IsTypedArray(), "a typed array is needed");
  napi_typedarray_type actual{};
  void* data = nullptr;
  napi_get_typedarray_info(value_.Env(), value_, &actual, nullptr, &data, nullptr, nullptr);
  require(actual == type || (actual == napi_uint8_clamped_array && type == napi_uint8_array),
          "a typed array is of the wrong kind");
  return {static_cast<std::byte*>(data), value_.As<Napi::TypedArray>().ByteLength()};
}

std::shared_ptr<Napi::FunctionReference> Value::function() const {
  require(value_.IsFunction(), "a function was expected");
  return std::make_shared<Napi::FunctionReference>(Napi::Persistent(value_.As<Napi::Function>()));
}

std::shared_ptr<void> Value::keep() const {
  return std::make_shared<Napi::Reference<Napi::Value>>(Napi::Persistent(value_));
}

}  // namespace gp::bindings
