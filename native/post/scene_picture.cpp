#include "post/scene_picture.h"

#include "render/background.h"
#include "render/depth_only.h"

namespace gp {

gl::Program& usePassProgram(gl::Device& device, std::string_view file, const std::string& defines) {
  gl::Program& program = device.programs.get("post/pass.vert.glsl", file, gl::Features(defines));
  program.use();
  return program;
}

void stretch(gl::Device& device, GLuint picture, vec4 part) {
  const gl::Program& program = usePassProgram(device, "post/stretch.frag.glsl");
  program.setTexture("inputTexture", picture);
  program.set("part", part);
  device.drawScreen();
}

void ScenePicture::draw(gl::Device& device, Renderer& renderer, const Scene& scene, const View& view,
                        ToneMapping toneMapping, RenderOptions options, const std::optional<Beneath>& beneath) {
  toneMapping_ = toneMapping;
  levelRule_ = LevelRule::of(scene, view, form_.size);
  hasPlainBackground_ = hasDistances_ = false;
  if (form_.holdsLight && std::exchange(toneMapping.curve, ToneMapping::Curve::None) != ToneMapping::Curve::None) {
    options.drawPlainBackground = [&](Background& background, const View& from) {
      drawPlainBackground(device, background, from);
    };
  }
  if (beneath) options.backdrop = [&] { return backdropOver(device, *beneath); };
  canvas_.reset(form_.size.x, form_.size.y, vec4(0));
  renderer.render(scene, view, toneMapping, canvas_, options);
  if (!form_.holdsLight) {
    color_ = canvas_.resolve();
    return;
  }
  light_.bind(GL_RGBA16F, form_.size);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  usePassProgram(device, "post/resolve.frag.glsl", defines()).setTexture("colorSamples", canvas_.colorSamples());
  device.drawScreen();
  color_ = light_.name();
}

std::string ScenePicture::defines() const {
  return gl::define("SAMPLES", static_cast<size_t>(canvas_.storedSamples())) +
         gl::defineIf(hasPlainBackground_, "PLAIN_BACKGROUND");
}

void ScenePicture::drawPlainBackground(gl::Device& device, Background& background, const View& view) {
  background_.bind(GL_RGBA16F, form_.size);
  const vec4 fill(background.fill().value_or(vec3(0)), 1);
  glClearBufferfv(GL_COLOR, 0, &fill.x);
  background.draw(device, view, {});
  canvas_.bind();
  usePassProgram(device, "post/background.frag.glsl", toneMapping_.defines())
      .setTexture("inputTexture", background_.name());
  device.drawScreen();
  hasPlainBackground_ = true;
}

GLuint ScenePicture::backdropOver(gl::Device& device, const Beneath& beneath) {
  const GLuint under = beneath.canvas.resolve();
  const GLuint over = canvas_.resolve();
  backdrop_.bind(GL_RGBA16F, form_.size);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  stretch(device, under, beneath.part);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Premultiplied);
  stretch(device, over);
  canvas_.bind();
  return backdrop_.withMipmaps();
}

GLuint ScenePicture::distances(gl::Device& device, const View& view) {
  if (std::exchange(hasDistances_, true)) return distances_.name();
  distances_.bind(GL_R32F, form_.size);
  const gl::Program& program = usePassProgram(device, "post/distances.frag.glsl", defines());
  program.setTexture("depthSamples", canvas_.depthSamples());
  program.set("unprojection", mat4(glm::inverse(glm::dmat4(view.projection))));
  device.drawScreen();
  return distances_.name();
}

void ScenePicture::drawMask(gl::Device& device, const View& view, std::span<const Item* const> items,
                            gl::Layer& layer) {
  maskedItems_.setLayers(view.layers);
  maskedItems_.begin(view.origin, view.forward(), false);
  maskedItems_.allowLevels(levelRule_);
  for (const Item* item : items) maskedItems_.add(*item);
  maskedItems_.build();
  maskedItems_.upload(device);
  if (!masked_) masked_.emplace(form_.samples, GL_R8, true);
  masked_->reset(form_.size.x, form_.size.y, vec4(0));
  masked_->bind();
  gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
  glClear(GL_DEPTH_BUFFER_BIT);
  maskedItems_.draw(device, DrawList::Queue::Opaque, depthOnly(view.viewProjection));

  layer.bind(GL_RGBA16F, form_.size);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  const gl::Program& program = usePassProgram(device, "post/mask.frag.glsl", defines());
  program.setTexture("depthSamples", canvas_.depthSamples());
  program.setTexture("maskSamples", masked_->depthSamples());
  program.set("unprojection", mat4(glm::inverse(glm::dmat4(view.projection))));
  device.drawScreen();
}

gl::Program& ScenePicture::useToneMapping(gl::Device& device) {
  gl::Program& program = usePassProgram(device, "post/show.frag.glsl", defines() + toneMapping_.defines());
  // The light has had its exposure.
  ToneMapping{}.bind(program);
  program.setTexture("colorSamples", canvas_.colorSamples());
  program.setTexture("original", color_);
  if (hasPlainBackground_) program.setTexture("background", background_.name());
  return program;
}

size_t ScenePicture::byteSize() const {
  const size_t perSample = (form_.holdsLight ? 12 : 8) + (masked_ ? 5 : 0);
  return perSample * (canvas_.samples() + 1) * form_.size.x * form_.size.y +
         8 * (light_.pixels() + background_.pixels() + backdrop_.pixels()) + 4 * distances_.pixels();
}

}  // namespace gp
