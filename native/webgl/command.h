#pragma once

#include <bit>
#include <cctype>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <variant>
#include <vector>

#include "webgl/context.h"

// How a function becomes a command. A batch is a run of 32-bit words: a command's index, its arguments, and so on. Its
// last argument may be data, which follows its length in bytes, or else is the batch's one attachment.
// src/webgl/commands.ts writes batches, by the signatures that are derived here.
namespace gp::webgl {

/// An attribute, uniform or varying.
struct Variable {
  Int size = 0;
  Enum type = 0;
  std::string name;
};

using Numbers = std::vector<double>;
using Reply = std::variant<std::monostate, double, std::string, Numbers, Variable>;

/// Bytes to read. `data` is null only where the script gave null.
struct Bytes {
  const uint8_t* data;
  Int size;
};

/// Bytes to write. `data` is never null.
struct Output {
  uint8_t* data;
  Int size;
};

template <class Element>
using List = std::span<const Element>;

/// A place in a buffer, which GL takes as an integer or as a pointer of the same size.
enum class Offset : intptr_t {};

/// Takes arguments from a batch, and throws rather than leave it.
class Reader {
 public:
  Reader(Context& context, List<uint32_t> words, std::span<uint8_t> attachment)
      : context_(context), words_(words), attachment_(attachment) {}

  [[nodiscard]] bool isDone() const { return words_.empty(); }

  template <class Type>
  Type read() {
    if constexpr (std::is_same_v<Type, Context&>) {
      return context_;
    } else if constexpr (std::is_same_v<Type, Offset>) {
      return Offset{read<Int>()};
    } else if constexpr (std::is_arithmetic_v<Type>) {
      return std::bit_cast<Type>(take(1)[0]);
    } else if constexpr (std::is_same_v<Type, Output>) {
      return attached();
    } else if constexpr (std::is_same_v<Type, Bytes>) {
      return bytes();
    } else {
      using Element = typename Type::value_type;
      const auto [data, size] = bytes();
      if (data == nullptr || reinterpret_cast<uintptr_t>(data) % alignof(Element) != 0) fail();
      return Type(reinterpret_cast<const Element*>(data), size / sizeof(Element));
    }
  }

  [[noreturn]] static void fail() { throw std::invalid_argument("a batch of WebGL commands is damaged"); }

 private:
  static constexpr Int kAttached = -1;
  static constexpr Int kNull = -2;

  List<uint32_t> take(size_t count) {
    if (count > words_.size()) fail();
    const List<uint32_t> taken = words_.first(count);
    words_ = words_.subspan(count);
    return taken;
  }

  Output attached() {
    // ANGLE takes a null pointer to mean that there is no length to check.
    if (attachment_.empty()) return {reinterpret_cast<uint8_t*>(&nothing_), 0};
    return {attachment_.data(),
            static_cast<Int>(std::min<size_t>(attachment_.size(), std::numeric_limits<Int>::max()))};
  }

  Bytes bytes() {
    const Int size = read<Int>();
    if (size == kNull) return {nullptr, 0};
    if (size == kAttached) return {attached().data, attached().size};
    if (size < 0) fail();
    return {reinterpret_cast<const uint8_t*>(take((static_cast<size_t>(size) + 3) / 4).data()), size};
  }

  Context& context_;
  List<uint32_t> words_;
  std::span<uint8_t> attachment_;
  uint32_t nothing_ = 0;
};

struct Command {
  std::string name;
  /// A letter for each argument, and then `=` if the script must wait for the command.
  std::string signature;
  void (*run)(Reader&, Reply&);
};

/// All of them, by their index.
const std::vector<Command>& commands();

template <class Type>
constexpr const char* letterOf() {
  if (std::is_same_v<Type, Context&>) return "";
  if (std::is_same_v<Type, float>) return "f";
  if (std::is_same_v<Type, List<float>>) return "F";
  if (std::is_same_v<Type, List<Int>>) return "I";
  if (std::is_same_v<Type, Bytes>) return "b";
  if (std::is_same_v<Type, Output>) return "o";
  if (std::is_same_v<Type, std::string>) return "s";
  return "i";
}

/// `glName` with a small first letter.
inline std::string commandName(std::string glName) {
  glName[0] = static_cast<char>(std::tolower(glName[0]));
  return glName;
}

using Text = const std::string&;

/// What holds the argument for a parameter.
template <class Parameter>
using Held = std::conditional_t<std::is_same_v<Parameter, Text>, std::string, Parameter>;

template <class Function, class Result, class... Parameters>
Command commandFrom(const char* name, Result (Function::*)(Parameters...) const) {
  constexpr bool kWaits = !std::is_void_v<Result> || (std::is_same_v<Parameters, Output> || ...);
  const auto run = []([[maybe_unused]] Reader& reader, [[maybe_unused]] Reply& reply) {
    // Braces fix the order in which the arguments are read.
    std::tuple<Held<Parameters>...> arguments{reader.read<Held<Parameters>>()...};
    if constexpr (std::is_void_v<Result>) {
      std::apply(Function{}, arguments);
    } else if constexpr (std::is_arithmetic_v<Result>) {
      reply = static_cast<double>(std::apply(Function{}, arguments));
    } else {
      reply = std::apply(Function{}, arguments);
    }
  };
  return {commandName(name), (std::string() + ... + letterOf<Held<Parameters>>()) + (kWaits ? "=" : ""), run};
}

/// A command from a lambda that captures nothing.
template <class Function>
Command command(const char* name, Function /*function*/) {
  return commandFrom(name, &Function::operator());
}

}  // namespace gp::webgl
