#pragma once

#include <array>
#include <cstring>

#include "webgl/command.h"
#include "webgl/enums.h"

// The shapes that GL's functions have. Each gives GL the true length of whatever it points to.
namespace gp::webgl::shapes {

/// Takes only numbers.
template <Name name, class... Parameters>
Command plain() {
  return command(name.text, [](Parameters... arguments) { gl<name>(arguments...); });
}

template <size_t>
using IntAt = Int;

/// Takes `count` integers.
template <Name name, size_t count>
Command integers() {
  return []<size_t... index>(std::index_sequence<index...>) { return plain<name, IntAt<index>...>(); }
  (std::make_index_sequence<count>());
}

/// Takes only numbers, and returns one.
template <Name name, class Result, class... Parameters>
Command returning() {
  return command(name.text, [](Parameters... arguments) { return gl<name, Result>(arguments...); });
}

template <Name name>
Command generating() {
  return command(name.text, [] {
    Uint object = 0;
    gl<name>(1, &object);
    return object;
  });
}

template <Name name>
Command deleting() {
  return command(name.text, [](Uint object) { gl<name>(1, &object); });
}

template <class Element>
Int countOf(List<Element> list, size_t width = 1) {
  return static_cast<Int>(list.size() / width);
}

/// Takes numbers, then a count and that many groups of `width` elements.
template <Name name, class Element, size_t width, class... Parameters>
Command counted() {
  return command(name.text, [](Parameters... arguments, List<Element> list) {
    gl<name>(arguments..., countOf(list, width), list.data());
  });
}

template <Name name, size_t width>
Command matrices() {
  return command(name.text, [](Int location, Int transpose, List<float> list) {
    gl<name>(location, countOf(list, width), transpose, list.data());
  });
}

template <Name name, class Element>
Command clearing() {
  return command(name.text, [](Enum buffer, Int index, List<Element> list) {
    std::array<Element, 4> values{};
    std::copy_n(list.begin(), std::min(list.size(), values.size()), values.begin());
    gl<name>(buffer, index, values.data());
  });
}

/// One of ANGLE's robust getters. It gives no numbers if it fails.
template <Name name, class Element, class... Parameters>
Command getter(const char* shortName) {
  return command(shortName, [](Parameters... arguments) {
    // The longest answer lists the uniforms of a block.
    static std::array<Element, 16384> values;
    Int length = 0;
    gl<name>(arguments..., static_cast<Int>(values.size()), &length, values.data());
    return Numbers(values.begin(), values.begin() + std::clamp<Int>(length, 0, values.size()));
  });
}

/// Looks a name up in a program.
template <Name name, class Result>
Command lookup() {
  return command(name.text, [](Uint program, Text text) { return gl<name, Result>(program, text.c_str()); });
}

/// Longer than any name that WebGL allows, with its structures and indices.
constexpr Int kLongestName = 1 << 16;

/// Its type is 0 if it fails.
template <Name name>
Command variable() {
  return command(name.text, [](Uint program, Uint index) {
    static std::array<char, kLongestName> text;
    Variable found;
    Int length = 0;
    gl<name>(program, index, kLongestName, &length, &found.size, &found.type, text.data());
    found.name.assign(text.data(), length);
    return found;
  });
}

/// Text of a shader or a program, whose length `lengthGetter` gives for `lengthName`.
template <Name name, Name lengthGetter, Enum lengthName>
Command text() {
  return command(name.text, [](Uint object) {
    Int length = 0;
    gl<lengthGetter>(object, lengthName, &length);
    std::string result(std::max(length, 1), '\0');
    length = 0;
    gl<name>(object, static_cast<Int>(result.size()), &length, result.data());
    result.resize(length);
    return result;
  });
}

/// Takes numbers, then the size of some bytes and the bytes.
template <Name name, class... Parameters>
Command sized(const char* shortName = name.text) {
  return command(shortName,
                 [](Parameters... arguments, Bytes bytes) { gl<name>(arguments..., bytes.size, bytes.data); });
}

/// With no buffer bound, GL would take an offset for an address.
inline bool hasPixelBuffer(Context& context, Enum binding) {
  const bool isBound = context.isWebGl2() && integerOf(binding) != 0;
  if (!isBound) context.raise(kInvalidOperation);
  return isBound;
}

/// Takes numbers, then an offset into the buffer of pixels to unpack.
template <Name name, class... Parameters>
Command unpacking(const char* shortName) {
  return command(shortName, [](Context& context, Parameters... arguments, Offset offset) {
    if (hasPixelBuffer(context, kPixelUnpackBufferBinding)) gl<name>(arguments..., offset);
  });
}

}  // namespace gp::webgl::shapes
