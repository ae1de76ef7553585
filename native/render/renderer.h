#pragma once

#include "gl/canvas.h"
#include "render/lighting.h"
#include "render/tone_mapping.h"

namespace gp {

/// Draws a scene as a list of passes over one shared draw list.
class Renderer {
 public:
  Renderer(gl::Device& device, const NodeGraph& nodes) : device_(device), nodes_(nodes) {}

  /// The node graph must be up to date. A scene with no background is drawn over what the canvas holds.
  void render(const Scene& scene, const View& view, const ToneMapping& toneMapping, gl::Canvas& canvas);

 private:
  void cull(const Scene& scene, const View& view);
  void clearPass(const Scene& scene, gl::Canvas& canvas);
  void backgroundPass(const Scene& scene, const View& view, const ToneMapping& toneMapping);
  void surfacePass(DrawList::Queue queue, const MeshPass& pass);

  gl::Device& device_;
  const NodeGraph& nodes_;
  DrawList visible_;
  Lighting lighting_;
};

}  // namespace gp
