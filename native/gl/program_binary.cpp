#include "gl/program_binary.h"

#include <algorithm>
#include <cstring>
#include <string_view>

#include "core/disk_cache.h"

namespace gp::gl {
namespace {

/// An entry is the driver's format, as a GLenum, and then its binary.
constexpr const char* kProgramFolder = "programs-1";

std::vector<GLint> binaryFormats() {
  std::vector<GLint> formats(limit(GL_NUM_PROGRAM_BINARY_FORMATS));
  if (!formats.empty()) glGetIntegerv(GL_PROGRAM_BINARY_FORMATS, formats.data());
  return formats;
}

}  // namespace

ContentKey driverKey() {
  ContentKey key;
  for (const GLenum name : {GL_VENDOR, GL_RENDERER, GL_VERSION}) {
    key.addAll(std::string_view(reinterpret_cast<const char*>(glGetString(name))));
  }
  return key;
}

bool loadBinary(Object<ProgramKind>& program, const ContentKey& key) {
  const auto entry = diskCache::read(kProgramFolder, key);
  GLint format = 0;
  if (entry && entry->size() > sizeof(format)) {
    std::memcpy(&format, entry->data(), sizeof(format));
    GLint linked = 0;
    if (std::ranges::count(binaryFormats(), format) > 0) {
      const auto binary = std::span(*entry).subspan(sizeof(format));
      glProgramBinary(program.name(), format, binary.data(), static_cast<GLsizei>(binary.size()));
      glGetProgramiv(program.name(), GL_LINK_STATUS, &linked);
    }
    if (linked != 0) return true;
    // A driver may refuse what another build of itself has made.
    program = {};
  }
  glProgramParameteri(program.name(), GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
  return false;
}

void saveBinary(GLuint program, const ContentKey& key) {
  GLint size = 0;
  if (!binaryFormats().empty()) glGetProgramiv(program, GL_PROGRAM_BINARY_LENGTH, &size);
  if (size <= 0) return;
  GLenum format = 0;
  std::vector<std::byte> entry(sizeof(format) + size);
  GLsizei written = 0;
  glGetProgramBinary(program, size, &written, &format, &entry[sizeof(format)]);
  std::memcpy(entry.data(), &format, sizeof(format));
  if (written > 0) diskCache::write(kProgramFolder, key, std::span(entry).first(sizeof(format) + written));
}

}  // namespace gp::gl
