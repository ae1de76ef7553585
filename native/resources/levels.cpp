#include "resources/levels.h"

#include <algorithm>
#include <bit>

namespace gp {

std::optional<Levels> Levels::upload(gl::Device& device, std::span<const uint32_t> words, size_t vertexCount) {
  if (words.empty() || words[0] > kMost || words.size() < 1 + 3 * words[0]) return {};
  const std::span<const uint32_t> indices = words.subspan(1 + 3 * words[0]);
  Levels levels;
  size_t end = 0;
  for (size_t i = 0; i < words[0]; i++) {
    const std::span<const uint32_t> row = words.subspan(1 + 3 * i, 3);
    levels.all_.push_back(
        {static_cast<uint32_t>(end), row[0], std::bit_cast<float>(row[1]), std::bit_cast<float>(row[2])});
    end += row[0];
  }
  if (end != indices.size() || std::ranges::any_of(indices, [=](uint32_t index) { return index >= vertexCount; }))
    return {};
  if (indices.empty()) return levels;

  levels.isWide_ = vertexCount > UINT16_MAX;
  std::vector<uint16_t> narrow;
  if (!levels.isWide_) narrow.assign(indices.begin(), indices.end());
  const std::span<const std::byte> bytes = levels.isWide_ ? std::as_bytes(indices) : std::as_bytes(std::span(narrow));
  // This target leaves the bound vertex array alone.
  glBindBuffer(GL_COPY_WRITE_BUFFER, levels.indices_.name());
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STATIC_DRAW);
  device.stats.uploadedBytes += static_cast<double>(bytes.size());
  return levels;
}

std::vector<uint32_t> Levels::indicesOf(const Level& level) {
  if (level.count == 0) return {};
  const auto read = [&]<class Index>(Index) {
    std::vector<Index> stored(level.count);
    glBindBuffer(GL_COPY_READ_BUFFER, indices_.name());
    glGetBufferSubData(GL_COPY_READ_BUFFER, static_cast<GLintptr>(level.first * sizeof(Index)),
                       static_cast<GLsizeiptr>(level.count * sizeof(Index)), stored.data());
    return std::vector<uint32_t>(stored.begin(), stored.end());
  };
  return isWide_ ? read(uint32_t{}) : read(uint16_t{});
}

void Levels::draw(gl::Device& device, const Level& level, size_t instances) {
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
  glDrawElementsInstanced(
      GL_TRIANGLES, static_cast<GLsizei>(level.count), isWide_ ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT,
      gl::offset(level.first * (isWide_ ? sizeof(uint32_t) : sizeof(uint16_t))), static_cast<GLsizei>(instances));
  device.stats.drawCalls++;
  device.stats.triangles += static_cast<double>(level.count * instances) / 3;
}

}  // namespace gp
