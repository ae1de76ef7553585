#pragma once

#include <napi.h>

#include <algorithm>
#include <cstring>
#include <span>
#include <string>
#include <vector>

#include "core/block.h"
#include "core/handles.h"

namespace gp::bindings {

/// A JavaScript value. Each conversion checks it, and throws std::invalid_argument if it does not fit.
class Value {
 public:
  explicit Value(Napi::Value value) : value_(value) {}

  /// Neither undefined nor null.
  explicit operator bool() const { return !value_.IsUndefined() && !value_.IsNull(); }
  Value operator[](const char* key) const;
  [[nodiscard]] std::vector<Value> items() const;
  [[nodiscard]] std::vector<std::pair<std::string, Value>> entries() const;

  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] float real() const { return static_cast<float>(number()); }
  [[nodiscard]] int integer(int min = 0, int max = INT32_MAX) const;
  [[nodiscard]] std::string string() const;
  /// The index of this string among `names`, as an enumerator.
  template <class Enum>
  [[nodiscard]] Enum choice(std::initializer_list<std::string_view> names) const {
    const auto* found = std::ranges::find(names, string());
    require(found != names.end(), "a name is not one of those allowed");
    return static_cast<Enum>(found - names.begin());
  }
  [[nodiscard]] Handle handle() const { return Handle::from(number()); }
  /// From a plain array of up to four numbers; the rest are 0.
  [[nodiscard]] vec4 vector() const;

  /// The elements of a typed array, which stay valid until JavaScript runs again.
  template <class T>
  [[nodiscard]] std::span<T> span() const {
    const std::span<std::byte> all = bytes(typeOf<std::remove_const_t<T>>());
    require(all.size() % sizeof(T) == 0, "an array holds a part of an element");
    return {reinterpret_cast<T*>(all.data()), all.size() / sizeof(T)};
  }
  /// A typed array that holds just one struct.
  template <class Layout>
  [[nodiscard]] const Layout& one() const {
    const std::span<const Layout> all = span<const Layout>();
    require(all.size() == 1, "a block of settings has the wrong length");
    return all[0];
  }
  /// A copy of a typed array; empty for undefined.
  template <class T>
  [[nodiscard]] std::vector<T> copy() const {
    if (!*this) return {};
    const std::span<const T> elements = span<const T>();
    return {elements.begin(), elements.end()};
  }
  /// A function, kept from the garbage collector.
  [[nodiscard]] std::shared_ptr<Napi::FunctionReference> function() const;
  /// Keeps the value from the garbage collector.
  [[nodiscard]] std::shared_ptr<void> keep() const;
  /// A Float64Array that the engine goes on reading. It must be one that scripts cannot reach, and so cannot detach.
  template <class Layout>
  [[nodiscard]] Block<Layout> block() const {
    return {keep(), &one<Layout>()};
  }

 private:
  /// Structs of doubles lie in a Float64Array, and those of floats in a Float32Array.
  template <class T>
  static constexpr napi_typedarray_type typeOf() {
    if (std::is_same_v<T, uint8_t>) return napi_uint8_array;
    if (std::is_same_v<T, uint16_t>) return napi_uint16_array;
    if (std::is_same_v<T, uint32_t>) return napi_uint32_array;
    return alignof(T) == alignof(double) ? napi_float64_array : napi_float32_array;
  }
  [[nodiscard]] std::span<std::byte> bytes(napi_typedarray_type type) const;

  Napi::Value value_;
};

/// A new typed array with a copy of `elements`.
template <class T>
Napi::Value toTypedArray(Napi::Env env, std::span<const T> elements) {
  auto array = Napi::TypedArrayOf<T>::New(env, elements.size());
  std::ranges::copy(elements, array.Data());
  return {env, array};
}

/// The minimum and then the maximum, as six numbers.
inline Napi::Value toTypedArray(Napi::Env env, const Box& box) {
  return toTypedArray<float>(env, std::array{box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z});
}

}  // namespace gp::bindings
