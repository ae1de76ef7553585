#pragma once

#include "animation/clip.h"
#include "bindings/value.h"
#include "scene/model_asset.h"

/// Conversions from the plain data of src/common/addon/descriptors.ts.
namespace gp::bindings {

gl::Sampling toSampling(const Value& data);
GeometryData toGeometryData(const Value& data);
/// Its textures name images by their handles.
MaterialData toMaterialData(const Value& data, const ResourceTable& resources);
Skeleton toSkeleton(const std::vector<Value>& nodes);
std::vector<uint8_t> toNodeFlags(const std::vector<Value>& nodes);
ModelAsset::Skin toSkin(const Value& data);
Channel toChannel(const Value& path);
Track toTrack(const Value& data);
/// An array of ActiveUniform in passes.ts.
Napi::Array toActiveUniforms(Napi::Env env, const gl::Program& program);

}  // namespace gp::bindings
