#include "render/renderer.h"

#include "render/background.h"

namespace gp {

void Renderer::render(const Scene& scene, const View& view, const ToneMapping& toneMapping, gl::Canvas& canvas) {
  cull(scene, view);
  visible_.upload(device_);
  lighting_.update(device_, nodes_, scene, view, visible_);
  GLuint backdrop = 0;
  const MeshPass shaded{.fragmentFile = "mesh/shaded.frag.glsl",
                        .features = gl::Features(lighting_.defines() + toneMapping.defines()),
                        .bind = [&](const gl::Program& program) {
                          program.set("viewProjection", view.viewProjection);
                          program.set("eye", view.eye());
                          program.setTexture("backdrop", backdrop);
                          toneMapping.bind(program);
                          lighting_.bind(device_, program);
                        }};
  clearPass(scene, canvas);
  surfacePass(DrawList::Queue::Opaque, shaded);
  backgroundPass(scene, view, toneMapping);
  if (visible_.has(DrawList::Queue::Transmissive)) backdrop = canvas.snapshot();
  surfacePass(DrawList::Queue::Transmissive, shaded);
  surfacePass(DrawList::Queue::Blended, shaded);
}

void Renderer::cull(const Scene& scene, const View& view) {
  const Stopwatch stopwatch(device_.stats.engineMs);
  visible_.begin(view.forward(), true);
  scene.items().query(view.frustum, Frustum::kAllPlanes, [this](const Item& item) { visible_.add(item); });
  visible_.build();
}

void Renderer::clearPass(const Scene& scene, gl::Canvas& canvas) {
  if (const auto fill = scene.background ? scene.background->fill() : std::nullopt) {
    canvas.bindAndFill(vec4(*fill, 1));
  } else {
    canvas.bind();
  }
  glDepthMask(GL_TRUE);
  glClear(GL_DEPTH_BUFFER_BIT);
}

void Renderer::backgroundPass(const Scene& scene, const View& view, const ToneMapping& toneMapping) {
  gl::Device::setState(gl::Depth::Test, gl::Blend::Off);
  if (scene.background) scene.background->draw(device_, view, toneMapping);
}

void Renderer::surfacePass(DrawList::Queue queue, const MeshPass& pass) {
  gl::Device::setState(queue == DrawList::Queue::Blended ? gl::Depth::Test : gl::Depth::TestAndWrite,
                       queue == DrawList::Queue::Opaque ? gl::Blend::Off : gl::Blend::Premultiplied);
  visible_.draw(device_, queue, pass);
}

}  // namespace gp
