#pragma once

#include "scene/cloud.h"

namespace gp {

/// A square at each vertex of a geometry.
class Points : public Cloud {
 public:
  /// See src/script/api/particles/points.ts.
  struct Settings {
    double size;
    double attenuates;
  };

  explicit Points(Block<Settings> settings) : Cloud(true), settings_(std::move(settings)) {}

  [[nodiscard]] std::string_view vertexFile() const override { return "particles/points.vert.glsl"; }
  void listItems(std::vector<const Item*>& all) const override {
    if (geometry_) all.push_back(&item());
  }

 private:
  void refresh() override {
    if (item().primitive == nullptr) return;
    if (geometry_ != item().primitive->geometry) take(item().primitive->geometry);
    const Box bounds = geometry_->bounds().transformed(pose().rounded);
    // Enough for the usual fields of view. A size in pixels has no measure in the world.
    const auto reach = static_cast<float>(settings_->size * settings_->attenuates);
    occupy(pose(), {bounds.min - reach, bounds.max + reach});
  }

  void take(const std::shared_ptr<Geometry>& geometry) {
    geometry_ = geometry;
    const GeometryData& data = geometry->data();
    std::vector<Speck>& all = editSpecks();
    all.resize(data.positions.size());
    for (size_t i = 0; i < all.size(); i++) {
      all[i] = {.position = data.positions[i], .motion = data.colors.empty() ? vec4(1) : data.colors[i]};
    }
  }

  void bind(const gl::Program& program) const override {
    std::array<GLint, 4> viewport{};
    glGetIntegerv(GL_VIEWPORT, viewport.data());
    program.set("viewportSize", vec2(viewport[2], viewport[3]));
    program.set("pointSize", vec2(settings_->size, settings_->attenuates));
  }

  Block<Settings> settings_;
  std::shared_ptr<Geometry> geometry_;
};

}  // namespace gp
