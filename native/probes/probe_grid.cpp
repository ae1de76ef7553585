#include "probes/probe_grid.h"

#include <algorithm>

#include "gl/texture.h"

namespace gp::probes {
namespace {

/// Appends each leaf's eight probes, with its level above each index, and then each cell's leaf. Returns where the
/// cells start.
size_t appendLookUp(const Lattice& lattice, const Arrangement& arrangement, std::vector<Record>& table) {
  constexpr uint32_t kLevelShift = 24;
  std::vector<uint32_t> probeAt(volumeOf(lattice.points));
  for (uint32_t i = 0; i < arrangement.probes.size(); i++) probeAt[indexIn(lattice.points, arrangement.probes[i])] = i;
  auto leafTexel = static_cast<uint32_t>(table.size());
  const size_t firstCell = table.size() + 2 * arrangement.leaves.size();
  table.resize(firstCell + (volumeOf(lattice.cells()) + 3) / 4);
  for (const Brick& leaf : arrangement.leaves) {
    for (int i = 0; i < 8; i++) {
      table[leafTexel + i / 4][i % 4] =
          probeAt[indexIn(lattice.points, leaf.corner(lattice, i))] | static_cast<uint32_t>(leaf.level) << kLevelShift;
    }
    forEachPoint(leaf.low, glm::min(leaf.low + (1 << leaf.level), lattice.cells()), 1, [&](ivec3 cell) {
      const size_t index = indexIn(lattice.cells(), cell);
      table[firstCell + index / 4][index % 4] = leafTexel;
    });
    leafTexel += 2;
  }
  return firstCell;
}

}  // namespace

void ProbeGrid::set(gl::Device& device, ProbeData data) {
  const Arrangement arrangement = arrangementOf(data);
  constexpr uint16_t kHalfInfinity = 0x7C00;
  for (const NearnessMap& map : data.nearness) {
    require(std::ranges::max(map) < kHalfInfinity, "a probe's visibility is negative or not a number");
  }
  std::vector<Record> table = data.records;
  const size_t firstCell = data.lattice.levels > 0 ? appendLookUp(data.lattice, arrangement, table) : 0;
  int bits = 0;
  while (size_t{1} << (2 * bits) < data.records.size()) bits++;
  require(kNearnessSide << bits <= device.maxTextureSize &&
              table.size() <= static_cast<size_t>(gl::limit(GL_MAX_TEXTURE_BUFFER_SIZE)),
          "the grid is too large for this graphics driver");

  uploadTable(table);
  uploadNearness(data.nearness, 1 << bits);
  device.stats.uploadedBytes +=
      static_cast<double>(table.size() * sizeof(Record) + data.nearness.size() * sizeof(NearnessMap));
  firstCellTexel_ = firstCell;
  columnBits_ = bits;
  data_ = std::move(data);
}

void ProbeGrid::replace(size_t index, const Record& record, const NearnessMap& nearness) {
  if (!data_) return;
  data_->records.at(index) = record;
  glBindBuffer(GL_TEXTURE_BUFFER, tableBuffer_.name());
  glBufferSubData(GL_TEXTURE_BUFFER, static_cast<GLintptr>(index * sizeof(Record)), sizeof(Record), record.data());
  if (std::exchange(data_->nearness[index], nearness) == nearness) return;
  const auto tile = static_cast<int>(index);
  const int columns = 1 << columnBits_;
  gl::edit(GL_TEXTURE_2D, nearness_);
  glTexSubImage2D(GL_TEXTURE_2D, 0, tile % columns * kNearnessSide, tile / columns * kNearnessSide, kNearnessSide,
                  kNearnessSide, GL_RED, GL_HALF_FLOAT, nearness.data());
}

void ProbeGrid::uploadTable(const std::vector<Record>& table) {
  glBindBuffer(GL_TEXTURE_BUFFER, tableBuffer_.name());
  glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(table.size() * sizeof(Record)), table.data(), GL_STATIC_DRAW);
  gl::edit(GL_TEXTURE_BUFFER, table_);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, tableBuffer_.name());
}

void ProbeGrid::uploadNearness(const std::vector<NearnessMap>& maps, int columns) {
  const int side = columns * kNearnessSide;
  std::vector<uint16_t> atlas(static_cast<size_t>(side) * side);
  for (size_t i = 0; i < maps.size(); i++) {
    for (size_t row = 0; row < kNearnessSide; row++) {
      std::copy_n(&maps[i][row * kNearnessSide], kNearnessSide,
                  &atlas[(i / columns * kNearnessSide + row) * side + i % columns * kNearnessSide]);
    }
  }
  gl::edit(GL_TEXTURE_2D, nearness_);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R16F, side, side, 0, GL_RED, GL_HALF_FLOAT, atlas.data());
  gl::setFilter(GL_TEXTURE_2D, GL_LINEAR);
}

size_t ProbeGrid::byteSize() const {
  return sizeof(ProbeGrid) + (data_ ? 2 * data_->records.size() * (sizeof(Record) + sizeof(NearnessMap)) : 0);
}

std::string ProbeGrid::defines() const {
  if (!data_) return "";
  return gl::define("PROBE_GRID") + gl::defineIf(data_->lattice.levels > 0, "PROBE_LEVELS") +
         gl::defineIf(data_->lattice.yPower != 1, "PROBE_Y_POWER") +
         gl::defineIf(settings_->perPrimitive != 0, "PROBES_PER_PRIMITIVE");
}

void ProbeGrid::bind(gl::Device& /*device*/, const gl::Program& program, dvec3 origin) {
  if (!data_) return;
  const Lattice& lattice = data_->lattice;
  program.setTexture("probeTable", table_.name());
  program.setTexture("probeNearness", nearness_.name());
  program.set("probeOrigin", vec3(lattice.origin - origin));
  program.set("probeExtent", lattice.size);
  program.set("probePoints", vec3(lattice.points));
  program.set("probeYPower", lattice.yPower);
  program.set("probeFirstCell", static_cast<float>(firstCellTexel_));
  program.set("probeColumnBits", static_cast<float>(columnBits_));
  program.set("probeNormalBias", static_cast<float>(settings_->normalBias));
}

}  // namespace gp::probes
