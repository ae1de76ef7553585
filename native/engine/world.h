#pragma once

#include <stdexcept>
#include <string>

#include "render/renderer.h"

namespace gp {

/// All that one script has made. Making, using and destroying it need its GL context current.
struct World {
  World(gl::Device& sharedDevice, gl::Canvas& sharedFrame) : device(sharedDevice), frame(sharedFrame) {
    takeShortcuts(true);
  }

  void takeShortcuts(bool takes) { device.takesShortcuts = library.takesShortcuts = takes; }

  Detail detail(float bias) { return {&levelMaker, device.takesShortcuts ? bias : 0}; }

  /// Takes in what the script has changed.
  void update() {
    const Stopwatch stopwatch(device.stats.engineMs);
    nodes.update();
  }

  /// A scene, brought up to date. One that lies inside another has handed its models to that, and is refused.
  Scene& outermostScene(Handle handle, const std::string& use) {
    update();
    auto& scene = nodes.component<Scene>(handle);
    if (nodes.sceneOf(handle) != &scene)
      throw std::invalid_argument("a scene that lies inside another cannot be " + use + " alone");
    return scene;
  }

  gl::Device& device;
  /// What the window shows.
  gl::Canvas& frame;
  Library library;
  LevelMaker levelMaker{device};
  ResourceTable resources;
  NodeGraph nodes;
  /// The nodes that are particle emitters, and some that were.
  std::vector<Handle> emitters;
  Renderer renderer{device, nodes};
};

}  // namespace gp
