#pragma once

#include <deque>

#include "render/ambient_occlusion.h"
#include "render/lighting.h"
#include "render/live_reflections.h"
#include "render/mirror.h"
#include "render/occlusion_culler.h"
#include "render/tone_mapping.h"

namespace gp {

struct RenderOptions {
  /// 0 for none.
  float ssaoRadius = 0;
  /// Leaves out the background, and the fog before it.
  bool isOverlay = false;
  /// How many of the canvas's pixels make one of the picture that is shown in the end.
  float pixelScale = 1;
  /// Whether it heeds the indirect light's `dynamicMap`.
  bool drawsReflections = false;
  /// Takes over the drawing of a background that holds no light. It leaves the canvas bound.
  std::function<void(Background&, const View&)> drawPlainBackground;
  /// Stands in for the canvas's `snapshot`, as what glass shows.
  std::function<GLuint()> backdrop;
};

/// Draws a scene as a list of passes over shared draw lists.
class Renderer {
 public:
  Renderer(gl::Device& device, const NodeGraph& nodes, int depth = 0) : device_(device), nodes_(nodes), depth_(depth) {}

  /// The node graph must be up to date. A scene with no background is drawn over what the canvas holds.
  void render(const Scene& scene, const View& view, const ToneMapping& toneMapping, gl::Canvas& canvas,
              const RenderOptions& options = {}) {
    render({scene, view, toneMapping, canvas, options, nullptr,
            options.drawsReflections ? reflectionPass(scene, view) : nullptr});
  }

 private:
  struct Job {
    const Scene& scene;
    const View& view;
    ToneMapping toneMapping;
    gl::Canvas& canvas;
    RenderOptions options;
    /// The mirror that this is the picture of. It is left out, and other mirrors show no picture of their own.
    const Reflector* within = nullptr;
    LiveReflections* reflections = nullptr;
  };

  void render(const Job& job);
  /// For the pictures that this one needs first.
  Renderer& nested();
  /// Null unless the scene's light asks for them.
  LiveReflections* reflectionPass(const Scene& scene, const View& camera);
  void cull(const Job& job);
  void chooseMirrors(const Job& job);
  void mirrorPass(const Job& job);
  void occlusionPass(const Job& job);
  void clearPass(const Job& job);
  void facetPass(const Job& job);
  void depthPass(const Job& job);
  void contourPass(const Job& job);
  void backgroundPass(const Job& job);
  void surfacePass(const Job& job, DrawList::Queue queue);
  [[nodiscard]] std::string shadingDefines(const Job& job) const;
  void bindShading(const Job& job, const gl::Program& program);

  gl::Device& device_;
  const NodeGraph& nodes_;
  int depth_;
  OcclusionCuller culler_;
  DrawList visible_;
  /// The visible items that belong to mirrors, and so are not in `visible_`.
  std::vector<const Item*> mirrorItems_;
  std::deque<Mirror> mirrors_;
  Lighting lighting_;
  std::optional<AmbientOcclusion> occlusion_;
  std::optional<LiveReflections> reflections_;
  GLuint occlusionTexture_ = 0;
  GLuint backdrop_ = 0;
  std::unique_ptr<Renderer> nested_;
};

}  // namespace gp
