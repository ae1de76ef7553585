#include "raycast/embree.h"

#include <stdexcept>
#include <string>

namespace gp {

const Embree& Embree::get() {
  static const Embree embree;
  return embree;
}

Embree::Embree()
    : library_(LibraryName::embree(RTC_VERSION_MAJOR), "rays need Embree " + std::to_string(RTC_VERSION_MAJOR)) {
  // An Embree with a scheduler of its own would tie each of its threads to one core.
  device_ = newDevice_("set_affinity=0");  // NOLINT(cppcoreguidelines-prefer-member-initializer)
  throwIfFailed();
}

void Embree::throwIfFailed() const {
  const RTCError error = getDeviceError_(device_);
  if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
  if (error != RTC_ERROR_NONE) throw std::runtime_error("Embree failed with error " + std::to_string(error));
}

Embree::Scene Embree::makeScene(RTCBuildQuality quality) const {
  Scene scene(newScene_(device_));
  throwIfFailed();
  setSceneFlags_(scene.get(), RTC_SCENE_FLAG_ROBUST);
  setSceneBuildQuality_(scene.get(), quality);
  return scene;
}

Embree::Geometry Embree::makeGeometry(RTCGeometryType type) const {
  Geometry geometry(newGeometry_(device_, type));
  throwIfFailed();
  return geometry;
}

void Embree::commit(RTCScene scene) const {
  commitScene_(scene);
  throwIfFailed();
}

#if RTC_VERSION_MAJOR >= 4

void Embree::intersect(RTCScene scene, RTCRayHit& query) const { intersect1_(scene, &query, nullptr); }

#else

void Embree::intersect(RTCScene scene, RTCRayHit& query) const {
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  intersect1_(scene, &context, &query);
}

#endif

}  // namespace gp
