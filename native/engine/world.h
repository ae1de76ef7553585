#pragma once

#include "render/renderer.h"

namespace gp {

/// All that one script has made. Making, using and destroying it need its GL context current.
struct World {
  World(gl::Device& sharedDevice, gl::Canvas& sharedFrame) : device(sharedDevice), frame(sharedFrame) {}

  /// Takes in what the script has changed.
  void update() {
    const Stopwatch stopwatch(device.stats.engineMs);
    nodes.update();
  }

  gl::Device& device;
  /// What the window shows.
  gl::Canvas& frame;
  Library library;
  ResourceTable resources;
  NodeGraph nodes;
  Renderer renderer{device, nodes};
};

}  // namespace gp
