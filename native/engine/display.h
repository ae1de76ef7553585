#pragma once

#include <memory>
#include <vector>

#include "engine/world.h"
#include "platform/surface.h"

namespace gp {

/// A GL context, its frame, and the worlds that draw on it.
class Display {
 public:
  Display(const SurfaceOptions& options, int samples);
  Display(const Display&) = delete;
  Display& operator=(const Display&) = delete;
  ~Display() { surface_->makeCurrent(); }

  Surface& surface() { return *surface_; }
  gl::Canvas& frame() { return frame_; }
  /// What the last finished frame cost.
  [[nodiscard]] const FrameStats& stats() const { return stats_; }

  void beginFrame();
  void present();

  /// The world lasts until `closeWorld`, or as long as the display.
  std::weak_ptr<World> createWorld() {
    frame_.setSamples(samples_);
    return worlds_.emplace_back(std::make_shared<World>(device_, frame_));
  }
  void closeWorld(const std::weak_ptr<World>& world) { std::erase(worlds_, world.lock()); }

 private:
  std::unique_ptr<Surface> surface_;
  gl::Device device_;
  /// Those that each script starts with.
  int samples_;
  gl::Canvas frame_;
  FrameStats stats_;
  std::vector<std::shared_ptr<World>> worlds_;
};

}  // namespace gp
