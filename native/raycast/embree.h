#pragma once

#include <memory>

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include "platform/system/shared_library.h"

namespace gp {

/// Embree's functions and its one device. The library is large, so it is loaded on first use and not linked.
class Embree {
 public:
  /// Throws if the library is not installed.
  static const Embree& get();

  struct Release {
    void operator()(RTCScene scene) const { get().releaseScene(scene); }
    void operator()(RTCGeometry geometry) const { get().releaseGeometry(geometry); }
  };
  using Scene = std::unique_ptr<RTCSceneTy, Release>;
  using Geometry = std::unique_ptr<RTCGeometryTy, Release>;

  /// One in which no ray slips between two triangles that share an edge.
  [[nodiscard]] Scene makeScene(RTCBuildQuality quality) const;
  [[nodiscard]] Geometry makeGeometry(RTCGeometryType type) const;
  /// Builds the scene. Throws if that, or any call before it on this thread, has failed.
  void commit(RTCScene scene) const;
  void intersect(RTCScene scene, RTCRayHit& query) const;

 private:
  Embree();
  void throwIfFailed() const;

  [[nodiscard]] SharedLibrary::Symbol find(const char* name) const { return library_.find(name); }

  SharedLibrary library_;
  RTCDevice device_ = nullptr;
  decltype(&rtcNewDevice) newDevice_ = find("rtcNewDevice");
  decltype(&rtcGetDeviceError) getDeviceError_ = find("rtcGetDeviceError");
  decltype(&rtcNewScene) newScene_ = find("rtcNewScene");
  decltype(&rtcSetSceneFlags) setSceneFlags_ = find("rtcSetSceneFlags");
  decltype(&rtcSetSceneBuildQuality) setSceneBuildQuality_ = find("rtcSetSceneBuildQuality");
  decltype(&rtcCommitScene) commitScene_ = find("rtcCommitScene");
  decltype(&rtcNewGeometry) newGeometry_ = find("rtcNewGeometry");
  decltype(&rtcIntersect1) intersect1_ = find("rtcIntersect1");

 public:
  decltype(&rtcReleaseScene) releaseScene = find("rtcReleaseScene");
  decltype(&rtcReleaseGeometry) releaseGeometry = find("rtcReleaseGeometry");
  decltype(&rtcSetSharedGeometryBuffer) setSharedGeometryBuffer = find("rtcSetSharedGeometryBuffer");
  decltype(&rtcSetGeometryBuildQuality) setGeometryBuildQuality = find("rtcSetGeometryBuildQuality");
  decltype(&rtcCommitGeometry) commitGeometry = find("rtcCommitGeometry");
  decltype(&rtcAttachGeometryByID) attachGeometryById = find("rtcAttachGeometryByID");
  decltype(&rtcPointQuery) pointQuery = find("rtcPointQuery");
};

}  // namespace gp
