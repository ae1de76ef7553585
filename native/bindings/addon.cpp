#include "bindings/display_binding.h"
#include "core/disk_cache.h"
#include "image/codec.h"
#include "platform/system/crash_log.h"

namespace gp::bindings {
namespace {

void encode(Call& call) {
  const std::vector<uint8_t> file = encodeImage(call[0].span<const uint8_t>(), call[1].integer(), call[2].integer(),
                                                call[3].choice<ImageFormat>({"png", "jpeg", "webp"}));
  call.returns(toTypedArray<uint8_t>(call.env(), file));
}

Napi::Object initAddon(Napi::Env /*env*/, Napi::Object exports) {
  define(exports, "setCacheFolder", [](Call& call) { diskCache::setFolder(call[0].string()); });
  define(exports, "logCrashesTo", [](Call& call) { logCrashesTo(call[0].string(), call[1].string()); });
  define(exports, "showError", [](Call& call) { showError(call[0].string(), call[1].string()); });
  define(exports, "openDisplay", openDisplay);
  define(exports, "encodeImage", encode);
  return exports;
}

}  // namespace

NODE_API_MODULE(gameplayer, initAddon)

}  // namespace gp::bindings
