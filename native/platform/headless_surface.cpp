#include "platform/headless_surface.h"

#include <algorithm>
#include <cmath>

#include "platform/context.h"
#include "platform/offscreen/offscreen_context.h"

namespace gp {
namespace {

class HeadlessSurface final : public ContextSurface {
 public:
  explicit HeadlessSurface(const SurfaceOptions& options)
      : width_(options.width), height_(options.height), pixelRatio_(options.pixelRatio) {
    releaseCurrent();
    context_ = OffscreenContext::open();
  }

  ~HeadlessSurface() override { release(); }

  [[nodiscard]] bool hasWindow() const override { return false; }

  [[nodiscard]] SurfaceSize size() const override {
    return {width_, height_, toPixels(width_), toPixels(height_), pixelRatio_};
  }

  void resize(int width, int height) override {
    width_ = width;
    height_ = height;
  }

  std::vector<SurfaceEvent> pollEvents() override {
    context_->answerSystem();
    return {};
  }

  void swapBuffers() override {}
  void setTitle(const std::string& /*title*/) override {}
  void setFullscreen(bool /*fullscreen*/) override {}
  std::string clipboard() override { return clipboard_; }
  void setClipboard(const std::string& text) override { clipboard_ = text; }

 private:
  [[nodiscard]] int toPixels(int units) const {
    return units == 0 ? 0 : std::max(1, static_cast<int>(std::lround(units * pixelRatio_)));
  }

  void bind() override { context_->bind(); }
  void unbind() noexcept override { context_->unbind(); }

  std::unique_ptr<OffscreenContext> context_;
  int width_;
  int height_;
  double pixelRatio_;
  std::string clipboard_;
};

}  // namespace

std::unique_ptr<Surface> openHeadlessSurface(const SurfaceOptions& options) {
  return std::make_unique<HeadlessSurface>(options);
}

}  // namespace gp
