#include <glm/ext/matrix_clip_space.hpp>

#include "bindings/pass_methods.h"
#include "post/picture.h"
#include "resources/render_target.h"
#include "resources/render_target_cube.h"

namespace gp::bindings {
namespace {

/// A render target, or the frame for 0, while it is drawn on.
class Destination {
 public:
  Destination(World& world, const Value& handle)
      : world_(world), target_(world.resources.getOrNull<RenderTarget>(handle.handle())) {}
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination() {
    if (target_) target_->changed();
  }

  gl::Canvas& canvas() { return target_ ? target_->canvas() : world_.frame; }
  [[nodiscard]] vec4 blank() const { return {0, 0, 0, target_ ? 0 : 1}; }
  void clear() { canvas().reset(canvas().width(), canvas().height(), blank()); }
  /// Any owner beyond the script and this object may be a material or a background of the scene to come.
  void keepTextures() {
    if (target_.use_count() > 2) target_->keepTextures(world_.device);
  }

 private:
  World& world_;
  std::shared_ptr<RenderTarget> target_;
};

/// Sets what a window's picture may give up for time, for its own lifetime.
class Haste {
 public:
  Haste(gl::Device& device, bool defersPrograms, float shadowScale) : device_(device) {
    device.defersPrograms = defersPrograms && device.compilesInBackground;
    device.shadowScale = shadowScale;
  }
  Haste(const Haste&) = delete;
  Haste& operator=(const Haste&) = delete;
  ~Haste() {
    device_.defersPrograms = false;
    device_.shadowScale = 1;
  }

 private:
  gl::Device& device_;
};

const Scene& sceneToDraw(World& world, const Value& handle) {
  Scene& scene = world.outermostScene(handle.handle(), "drawn");
  scene.noteChangedCutOuts();
  return scene;
}

ToneMapping toToneMapping(double curve, double exposure) {
  return {static_cast<ToneMapping::Curve>(curve), static_cast<float>(exposure)};
}

void createRenderTarget(World& world, Call& call) {
  constexpr int kSamples = 4;
  call.returns(world.resources.add(std::make_shared<RenderTarget>(
      call[0].integer(1, kMaxImageSide), call[1].integer(1, kMaxImageSide), call[2].boolean() ? kSamples : 0)));
}

void resizeRenderTarget(World& world, Call& call) {
  world.resources.get<RenderTarget>(call[0].handle())
      ->resize(call[1].integer(1, kMaxImageSide), call[2].integer(1, kMaxImageSide));
  world.resources.remeasure(call[0].handle());
}

void clearRenderTarget(World& world, Call& call) {
  const auto target = world.resources.get<RenderTarget>(call[0].handle());
  target->resize(target->size().x, target->size().y);
}

/// The viewport in pixels from the bottom left, and the picture to draw for it, from Staging in passes.ts.
std::pair<glm::ivec4, ScenePicture::Form> layOut(const gl::Device& device, const Value& staging,
                                                 std::span<const PassStep> steps, const gl::Canvas& canvas) {
  const glm::ivec2 whole(canvas.width(), canvas.height());
  if (!staging) return {glm::ivec4(0, 0, whole), {whole, canvas.samples(), false}};
  // Each edge is rounded, so viewports that share one leave no seam.
  const auto most = static_cast<float>(2 * kMaxImageSide);
  const glm::ivec4 edges(glm::clamp(glm::floor(staging["edges"].vector() * vec4(whole, whole) + 0.5F), -most, most));
  const glm::ivec2 size = glm::max(glm::ivec2(edges.z - edges.x, edges.w - edges.y), 0);
  const float room = static_cast<float>(device.maxTextureSize) / static_cast<float>(std::max({size.x, size.y, 1}));
  const float scale = std::min(staging["scale"].real(), std::max(room, 1.0F));
  const int asked = staging["samples"] ? staging["samples"].integer() : canvas.samples();
  const auto tonemaps = [](const PassStep& step) { return step.kind == PassStep::Kind::ToneMapping; };
  return {glm::ivec4(edges.x, whole.y - edges.w, size),
          {glm::max(glm::ivec2(glm::round(vec2(size) * scale)), 1),
           asked < 2 ? 0 : std::min(asked, gl::limit(GL_MAX_SAMPLES)), std::ranges::any_of(steps, tonemaps)}};
}

void render(World& world, Call& call) {
  struct Settings {
    Double4x4 world;
    Double4x4 projection;
    double toneMapping;
    double exposure;
    double ssaoRadius;
    double layers;
    double lodBias;
  };
  const Settings settings = call[1].one<Settings>();
  const Scene& scene = sceneToDraw(world, call[0]);
  View view = View::at(settings.world.get(), mat4(settings.projection.get()));
  view.layers = static_cast<uint32_t>(settings.layers);
  view.detail = world.detail(static_cast<float>(settings.lodBias));
  const ToneMapping toneMapping = toToneMapping(settings.toneMapping, settings.exposure);
  RenderOptions options{
      .ssaoRadius = static_cast<float>(settings.ssaoRadius), .isOverlay = call[4].boolean(), .drawsReflections = true};
  Destination destination(world, call[2]);
  gl::Canvas& canvas = destination.canvas();
  const bool startsAfresh = call[3].boolean();
  const Value staging = call[5];
  const bool isHurried = staging && staging["isHurried"].boolean() && world.device.takesShortcuts;
  const Haste haste(world.device, call[6].boolean(), isHurried ? staging["scale"].real() : 1);
  const std::vector<PassStep> steps = staging ? toPassSteps(world, scene, staging["steps"]) : std::vector<PassStep>();
  const auto [viewport, form] = layOut(world.device, staging, steps, canvas);
  const glm::ivec2 whole(canvas.width(), canvas.height());
  if (steps.empty() && viewport == glm::ivec4(0, 0, whole) && form.size == whole && form.samples == canvas.samples()) {
    destination.keepTextures();
    if (startsAfresh) destination.clear();
    return world.renderer.render(scene, view, toneMapping, canvas, options);
  }
  if (viewport.z == 0 || viewport.w == 0) return startsAfresh ? destination.clear() : void();
  options.pixelScale = static_cast<float>(form.size.y) / static_cast<float>(viewport.w);

  const auto chain = world.resources.get<PassChain>(staging["chain"].handle());
  const bool covers = startsAfresh || (scene.background && !options.isOverlay);
  // On the CPU, stretching in linear light would take much of the time that the smaller picture is there to save.
  const bool replacesAll = viewport == glm::ivec4(0, 0, whole) && (covers || canvas.isBlank());
  if (isHurried && world.device.isSoftware && steps.empty() && replacesAll) {
    gl::Canvas& aside = chain->begin(form).canvas();
    aside.reset(form.size.x, form.size.y, destination.blank());
    world.renderer.render(scene, view, toneMapping, aside, options);
    aside.stretchBytesOver(canvas);
    return world.resources.remeasure(staging["chain"].handle());
  }
  const ScenePicture::Beneath beneath{canvas, vec4(viewport) / vec4(whole, whole)};
  chain->begin(form).draw(world.device, world.renderer, scene, view, toneMapping, options,
                          covers ? std::nullopt : std::optional(beneath));
  chain->finish(world.device, view, steps,
                {canvas, viewport, covers ? std::optional(destination.blank()) : std::nullopt, startsAfresh,
                 staging["unitsHigh"].real()});
  world.resources.remeasure(staging["chain"].handle());
}

void createCubeRenderTarget(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<CubeRenderTarget>(call[0].integer(1, CubeRenderTarget::kMaxSide))));
}

void copyCubeRenderTarget(World& world, Call& call) {
  const auto target = world.resources.get<CubeRenderTarget>(call[0].handle());
  call.returns(world.resources.add(call[1].boolean() ? target->copyAsHdr() : target->copyAsSrgb()));
}

void renderCube(World& world, Call& call) {
  const Scene& scene = sceneToDraw(world, call[0]);
  const std::vector<Value> place = call[2].items();
  require(place.size() == 3, "a position has three numbers");
  const glm::dvec4 position(place[0].number(), place[1].number(), place[2].number(), 1);
  const mat4 projection = glm::perspective(glm::radians(90.0F), 1.0F, call[3].real(), call[4].real());
  world.resources.get<CubeRenderTarget>(call[1].handle())->draw([&](const glm::mat3& rotation, gl::Canvas& canvas) {
    glm::dmat4 camera(rotation);
    camera[3] = position;
    View view = View::at(camera, projection);
    view.detail = world.detail(call[5].real());
    world.renderer.render(scene, view, {}, canvas);
  });
}

void renderTexture(World& world, Call& call) {
  Destination destination(world, call[5]);
  gl::Canvas& canvas = destination.canvas();
  const vec4 place = call[1].vector() * vec4(canvas.width(), canvas.height(), canvas.width(), canvas.height());
  drawPicture(world.device, *world.resources.get<Texture>(call[0].handle()),
              {{place.x, place.y}, {place.z, place.w}, call[2].real()},
              toToneMapping(call[3].integer(0, 2), call[4].number()), canvas);
}

void takeWarning(World& world, Call& call) {
  std::vector<std::string>& warnings = world.device.warnings;
  if (warnings.empty()) return;
  call.returns(warnings.front());
  warnings.erase(warnings.begin());
}

}  // namespace

WorldMethods renderMethods() {
  return {
      {"render", render},
      {"renderCube", renderCube},
      {"renderTexture", renderTexture},
      {"createCubeRenderTarget", createCubeRenderTarget},
      {"copyCubeRenderTarget", copyCubeRenderTarget},
      {"createRenderTarget", createRenderTarget},
      {"resizeRenderTarget", resizeRenderTarget},
      {"clearRenderTarget", clearRenderTarget},
      {"windowSamples", [](World& world, Call& call) { call.returns(world.frame.samples()); }},
      {"setWindowSamples", [](World& world, Call& call) { world.frame.setSamples(call[0].integer(0, 32)); }},
      {"takeWarning", takeWarning},
      {"update", [](World& world, Call&) { world.update(); }},
  };
}

}  // namespace gp::bindings
