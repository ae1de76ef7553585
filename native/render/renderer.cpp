#include "render/renderer.h"

#include <algorithm>

#include "render/background.h"
#include "render/depth_only.h"
#include "render/fog.h"

namespace gp {
namespace {

/// Background scenes may nest, or even loop.
constexpr int kMaxNesting = 5;
/// Each costs a whole picture.
constexpr size_t kMaxMirrors = 8;

const Fog* fogOf(const Scene& scene) { return scene.fog && !scene.fog->isClear() ? scene.fog.get() : nullptr; }

}  // namespace

void Renderer::render(const Job& job) {
  job.scene.noteChangedHooks();
  cull(job);
  mirrorPass(job);
  visible_.upload(device_);
  // The pictures behind and in mirrors come first, since they may fit the same shadow maps to themselves.
  clearPass(job);
  lighting_.update(device_, nodes_, job.scene, job.view, {job.canvas.width(), job.canvas.height()}, culler_,
                   [this](const Affine& space) {
                     Box receivers = visible_.bounds(space);
                     for (const Mirror& mirror : mirrors_) receivers.add(mirror.items.bounds(space));
                     // Shadows are fitted to hidden things too, or they would shift as those came and went.
                     culler_.addSkipped(receivers, space);
                     return receivers;
                   });
  occlusionPass(job);
  job.canvas.bind();
  glDepthMask(GL_TRUE);
  glClear(GL_DEPTH_BUFFER_BIT);
  facetPass(job);
  depthPass(job);
  surfacePass(job, DrawList::Queue::Opaque);
  contourPass(job);
  backgroundPass(job);
  const auto transmits = [](const Mirror& mirror) { return mirror.items.has(DrawList::Queue::Transmissive); };
  if (visible_.has(DrawList::Queue::Transmissive) || std::ranges::any_of(mirrors_, transmits))
    backdrop_ = job.options.backdrop ? job.options.backdrop() : job.canvas.snapshot();
  surfacePass(job, DrawList::Queue::Transmissive);
  surfacePass(job, DrawList::Queue::Blended);
  culler_.finish();
}

Renderer& Renderer::nested() {
  if (!nested_) nested_ = std::make_unique<Renderer>(device_, nodes_, depth_ + 1);
  return *nested_;
}

LiveReflections* Renderer::reflectionPass(const Scene& scene, const View& camera) {
  const IndirectLight* light = scene.indirectLight.get();
  if (light == nullptr || !light->common || light->common->dynamicMap == 0) return nullptr;
  if (!reflections_) reflections_.emplace();
  reflections_->update(device_, camera, [&](const View& view, gl::Canvas& canvas) {
    // An outline as wide as in the picture would fill much of so small a face.
    nested().render(scene, view, {}, canvas, {.pixelScale = 0.25F});
  });
  return &*reflections_;
}

void Renderer::cull(const Job& job) {
  const Stopwatch stopwatch(device_.stats.engineMs);
  mirrorItems_.clear();
  visible_.setLayers(job.view.layers);
  visible_.begin(job.view.origin, job.view.forward(), true);
  visible_.allowLevels(LevelRule::of(job.scene, job.view, {job.canvas.width(), job.canvas.height()}));
  if (device_.takesShortcuts && job.options.ssaoRadius == 0 && job.reflections == nullptr && job.canvas.isSrgb()) {
    visible_.allowFacets(FacetRule::of(nodes_, job.scene, job.view, job.toneMapping));
  }
  culler_.begin(device_, job.scene, job.view, {job.canvas.width(), job.canvas.height()});
  culler_.query([&](const Item& item) {
    const bool reflects = item.reflector != nullptr && item.reflector->worksIn(job.scene);
    if (!reflects || (job.within != nullptr && item.reflector != job.within)) return visible_.add(item);
    if (job.within == nullptr && (item.showing.layers & job.view.layers) != 0) mirrorItems_.push_back(&item);
  });
  chooseMirrors(job);
  visible_.build();
}

// The first made reflect, and the items of the rest are drawn as any others.
void Renderer::chooseMirrors(const Job& job) {
  std::ranges::sort(mirrorItems_, {}, [](const Item* item) { return item->reflector->serial(); });
  size_t count = 0;
  const Reflector* last = nullptr;
  bool reflects = false;
  for (const Item* item : std::exchange(mirrorItems_, {})) {
    if (std::exchange(last, item->reflector) != item->reflector) {
      if (count == kMaxMirrors) device_.warnOnce("only 8 of the reflectors in view reflect");
      reflects = count < kMaxMirrors && Mirror().aim(*item->reflector, job.view);
      if (reflects) count++;
    }
    reflects ? mirrorItems_.push_back(item) : visible_.add(*item);
  }
  mirrors_.resize(count);
}

void Renderer::mirrorPass(const Job& job) {
  auto item = mirrorItems_.begin();
  for (Mirror& mirror : mirrors_) {
    const Reflector* reflector = (*item)->reflector;
    mirror.items.begin(job.view.origin, job.view.forward(), true);
    bool shows = false;
    for (; item != mirrorItems_.end() && (*item)->reflector == reflector; ++item) {
      mirror.items.add(**item);
      shows = shows || !culler_.hides(**item);
    }
    mirror.items.build();
    mirror.items.upload(device_);
    mirror.picture.reset(shows ? job.canvas.width() : 1, shows ? job.canvas.height() : 1, vec4(0));
    if (shows) {
      const RenderOptions options{.pixelScale = job.options.pixelScale};
      nested().render(
          {job.scene, *mirror.aim(*reflector, job.view), {}, mirror.picture, options, reflector, job.reflections});
    } else {
      culler_.noteSparedPicture();
    }
    mirror.finish();
  }
}

void Renderer::clearPass(const Job& job) {
  if (!job.scene.background || job.options.isOverlay) return;
  const auto* far = dynamic_cast<const SceneBackground*>(job.scene.background.get());
  const Scene* behind = far != nullptr && depth_ < kMaxNesting ? far->scene(nodes_) : nullptr;
  if (const auto fill = job.scene.background->fill())
    job.canvas.reset(job.canvas.width(), job.canvas.height(), vec4(*fill, 1));
  if (behind == nullptr) return;
  const RenderOptions options{.pixelScale = job.options.pixelScale,
                              .drawPlainBackground = job.options.drawPlainBackground};
  nested().render({*behind, far->view(job.view), job.toneMapping, job.canvas, options, job.within});
}

void Renderer::occlusionPass(const Job& job) {
  occlusionTexture_ = 0;
  if (job.options.ssaoRadius == 0 || !job.scene.indirectLight) return;
  if (!occlusion_) occlusion_.emplace();
  occlusion_->begin({job.canvas.width(), job.canvas.height()});
  const MeshPass depth = depthOnly(job.view.viewProjection);
  gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
  visible_.draw(device_, DrawList::Queue::Opaque, depth);
  for (Mirror& mirror : mirrors_) mirror.items.draw(device_, DrawList::Queue::Opaque, depth);
  occlusionTexture_ = occlusion_->finish(device_, job.view, job.options.ssaoRadius);
}

std::string Renderer::shadingDefines(const Job& job) const {
  return lighting_.defines() + job.toneMapping.defines() + gl::defineIf(fogOf(job.scene) != nullptr, "FOG") +
         gl::defineIf(job.reflections != nullptr, "LIVE_REFLECTIONS");
}

void Renderer::bindShading(const Job& job, const gl::Program& program) {
  program.set("viewProjection", job.view.viewProjection);
  program.set("eye", job.view.eye());
  program.set("spriteAxes", job.view.spriteAxes());
  program.setTexture("backdrop", backdrop_);
  program.setTexture("screenOcclusion", occlusionTexture_);
  job.toneMapping.bind(program);
  lighting_.bind(device_, program);
  if (job.reflections != nullptr) job.reflections->bind(program);
  if (const Fog* fog = fogOf(job.scene)) {
    fog->bind(program);
    program.set("fogStart", job.view.start);
  }
}

void Renderer::facetPass(const Job& job) {
  if (!visible_.has(DrawList::Queue::Facets)) return;
  gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
  // A face is encoded once, and not for each pixel.
  const gl::Disabled encoding(GL_FRAMEBUFFER_SRGB);
  visible_.draw(device_, DrawList::Queue::Facets,
                {.features = gl::Features(shadingDefines(job)),
                 .bind = [&](const gl::Program& program) { bindShading(job, program); }});
}

// On the CPU, shading with many textures is so dear that it pays to find out first which pixels will show.
void Renderer::depthPass(const Job& job) {
  if (!device_.isSoftware || !device_.takesShortcuts) return;
  gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
  MeshPass depth = depthOnly(job.view.viewProjection);
  depth.accepts = [](const Material& material) {
    return material.data().alphaMode == AlphaMode::Opaque && !material.hookCutsOut() &&
           material.data().maps.size() >= 3;
  };
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  visible_.draw(device_, DrawList::Queue::Opaque, depth);
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void Renderer::contourPass(const Job& job) {
  const auto accepts = [](const Material& material) { return material.hasContour(); };
  const auto draw = [&](DrawList& list) {
    if (!list.has(DrawList::Queue::Opaque, accepts)) return;
    const vec2 half = vec2(job.canvas.width(), job.canvas.height()) / 2.0F;
    const vec4 pixels(half, job.options.pixelScale, 1 / (half.y * std::abs(job.view.projection[1][1])));
    // Only fog needs the lights.
    const std::string defines = fogOf(job.scene) != nullptr ? shadingDefines(job) : job.toneMapping.defines();
    gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
    list.draw(device_, DrawList::Queue::Opaque,
              {.fragmentFile = "mesh/contour.frag.glsl",
               .features = gl::Features(defines),
               .bind =
                   [&](const gl::Program& program) {
                     bindShading(job, program);
                     program.set("contourPixels", pixels);
                   },
               .coverageOnly = true,
               .faces = MeshPass::Faces::None,
               .accepts = accepts});
  };
  for (Mirror& mirror : mirrors_) draw(mirror.items);
  draw(visible_);
}

void Renderer::backgroundPass(const Job& job) {
  if (job.options.isOverlay) return;
  gl::Device::setState(gl::Depth::Test, gl::Blend::Off);
  if (Background* background = job.scene.background.get()) {
    if (job.options.drawPlainBackground && !background->holdsLight()) {
      job.options.drawPlainBackground(*background, job.view);
    } else {
      background->draw(device_, job.view, job.toneMapping);
    }
  }
  if (fogOf(job.scene) == nullptr) return;
  gl::Device::setState(gl::Depth::Test, gl::Blend::Premultiplied);
  const gl::Program& program = device_.useScreenProgram("background/fog.frag.glsl", gl::Features(shadingDefines(job)));
  bindShading(job, program);
  program.set("clipToDirection", job.view.clipToDirection());
  program.set("clipToWorld", job.view.clipToWorld);
  device_.drawScreen();
}

void Renderer::surfacePass(const Job& job, DrawList::Queue queue) {
  const bool opaque = queue == DrawList::Queue::Opaque;
  // In the other queues each material sets its own.
  if (opaque) gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
  const auto draw = [&](DrawList& list, const Mirror* mirror) {
    if (!list.has(queue)) return;
    const bool occludes = opaque && occlusionTexture_ != 0;
    const std::string defines =
        shadingDefines(job) + gl::defineIf(occludes, "SSAO") + gl::defineIf(mirror != nullptr, "MIRROR");
    list.draw(device_, queue,
              {"mesh/shaded.frag.glsl", gl::Features(defines),
               [&](const gl::Program& program) {
                 bindShading(job, program);
                 if (mirror != nullptr) mirror->bind(program);
               },
               lighting_.textureUnits() + (occludes ? 1 : 0) + (mirror != nullptr ? 1 : 0) +
                   (job.reflections != nullptr ? 1 : 0)});
  };
  for (Mirror& mirror : mirrors_) draw(mirror.items, &mirror);
  draw(visible_, nullptr);
}

}  // namespace gp
