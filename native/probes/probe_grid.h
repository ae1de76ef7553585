#pragma once

#include <optional>

#include "probes/probe.h"
#include "render/indirect_light.h"

namespace gp::probes {

/// Baked probes as a scene's indirect light. It gives none until it has some.
class ProbeGrid : public IndirectLight {
 public:
  struct Settings {
    double normalBias;
    double perPrimitive;
  };

  explicit ProbeGrid(Block<Settings> settings) : settings_(std::move(settings)) {}

  /// Throws, and stays as it was, if the parts of `data` do not fit each other.
  void set(gl::Device& device, ProbeData data);
  /// Changes one of the probes that it has.
  void replace(size_t index, const Record& record, const NearnessMap& nearness);
  [[nodiscard]] const std::optional<ProbeData>& data() const { return data_; }

  [[nodiscard]] size_t byteSize() const override;
  [[nodiscard]] std::string defines() const override;
  void bind(gl::Device& device, const gl::Program& program, dvec3 origin) override;
  [[nodiscard]] int textureUnits() const override { return 2; }

 private:
  void uploadTable(const std::vector<Record>& table);
  void uploadNearness(const std::vector<NearnessMap>& maps, int columns);

  Block<Settings> settings_;
  std::optional<ProbeData> data_;
  /// The records; then, with levels, two texels for each leaf, and where the leaf of each cell starts.
  gl::Buffer tableBuffer_;
  gl::Texture table_;
  size_t firstCellTexel_ = 0;
  gl::Texture nearness_;
  /// The atlas is this many maps wide and high: a power of two.
  int columnBits_ = 0;
};

}  // namespace gp::probes
