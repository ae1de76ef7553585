#include "render/environment_map.h"

#include "core/disk_cache.h"
#include "gl/program_binary.h"
#include "gl/texture.h"
#include "render/cube_filter.h"

namespace gp {
namespace {

constexpr int kEnvironmentSide = 256;
/// For each level. A wide lobe needs more, but has few texels to fill.
constexpr std::array<float, 6> kLobeSamples{1, 32, 96, 256, 512, 1024};
constexpr int kLastLevel = kLobeSamples.size() - 1;

constexpr int kFaceLevels = 6 * (kLastLevel + 1);
constexpr std::string_view kCaptureFile = "environment/capture.frag.glsl";
/// An entry is the faces of each level in turn, in RGBA half floats. The number rises with any change of the
/// filtering that `keyOf` does not see.
constexpr const char* kEnvironmentFolder = "environments-1";

/// Where a face of a level begins in an entry.
constexpr size_t offsetInEntry(int faceLevel) {
  size_t bytes = 0;
  for (int i = 0; i < faceLevel; i++)
    bytes += size_t{8} * (kEnvironmentSide >> (i / 6)) * (kEnvironmentSide >> (i / 6));
  return bytes;
}

/// Without an `entry`, its content is undefined.
void allocateCube(gl::Texture& cube, GLint format, std::span<const std::byte> entry = {}) {
  gl::edit(GL_TEXTURE_CUBE_MAP, cube);
  for (int i = 0; i < kFaceLevels; i++) {
    const int side = kEnvironmentSide >> (i / 6);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, format, side, side, 0, GL_RGBA, GL_HALF_FLOAT,
                 entry.empty() ? nullptr : &entry[offsetInEntry(i)]);
  }
  gl::setFilter(GL_TEXTURE_CUBE_MAP, GL_LINEAR_MIPMAP_LINEAR);
}

std::vector<std::byte> entryOf(gl::Texture& cube) {
  std::vector<std::byte> entry(offsetInEntry(kFaceLevels));
  gl::edit(GL_TEXTURE_CUBE_MAP, cube);
  for (int i = 0; i < kFaceLevels; i++) {
    glGetTexImage(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, GL_RGBA, GL_HALF_FLOAT, &entry[offsetInEntry(i)]);
  }
  return entry;
}

/// Nothing for a sky that is drawn or painted.
std::optional<ContentKey> keyOf(const gl::Device& device, const Sky& sky) {
  const std::optional<ContentKey> content = sky.contentKey();
  if (!content) return {};
  return gl::driverKey()
      .addAll(std::array{*content})
      .add(sky.isHdr(), device.maxTextureSize, kEnvironmentSide)
      .addAll(kLobeSamples)
      .addAll(gl::shaderSource(kCaptureFile, sky.defines()))
      .addAll(gl::shaderSource(kPrefilterFile, ""));
}

}  // namespace

EnvironmentMap::EnvironmentMap(gl::Device& device, const Sky& sky, Block<double> intensity)
    : intensity_(std::move(intensity)) {
  const std::optional<ContentKey> key = keyOf(device, sky);
  std::vector<std::byte> entry;
  if (key) entry = diskCache::read(kEnvironmentFolder, *key).value_or(entry);
  if (entry.size() != offsetInEntry(kFaceLevels)) entry.clear();
  allocateCube(cube_, GL_RGBA16F, entry);
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, kLastLevel);
  if (!entry.empty()) return;
  filter(device, sky);
  if (key) diskCache::write(kEnvironmentFolder, *key, entryOf(cube_));
}

void EnvironmentMap::filter(gl::Device& device, const Sky& sky) {
  gl::Texture sharp;
  gl::Framebuffer framebuffer;
  allocateCube(sharp, GL_RGBA32F);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);

  const gl::Program& capture = device.useScreenProgram(kCaptureFile, gl::Features(sky.defines()));
  capture.set("side", float{kEnvironmentSide});
  sky.bind(device, capture);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
  drawCubeFaces(device, capture, sharp, kEnvironmentSide, 0);
  gl::edit(GL_TEXTURE_CUBE_MAP, sharp);
  glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
  filterCube(device, sharp.name(), cube_, kEnvironmentSide, kLobeSamples);
}

Harmonics EnvironmentMap::measureHarmonics() {
  // The second level is all but sharp, and spreads a sun that is too bright for the half floats of the first.
  return cube_.exists() ? harmonicsOf(cube_, 1, kEnvironmentSide / 2) : Harmonics{};
}

void EnvironmentMap::setHarmonics(Harmonics harmonics) {
  for (size_t i = 0; i < harmonics.size(); i++) harmonics[i] *= kHarmonicScales[i];
  scaledHarmonics_ = harmonics;
}

size_t EnvironmentMap::byteSize() const {
  return cube_.exists() ? sizeof(vec4) * 4 * kEnvironmentSide * kEnvironmentSide : sizeof(EnvironmentMap);
}

void EnvironmentMap::bind(gl::Device& /*device*/, const gl::Program& program, dvec3 /*origin*/) {
  if (cube_.exists()) program.setTexture("environment", cube_.name());
  if (scaledHarmonics_) program.set("harmonics", *scaledHarmonics_);
  program.set("environmentLastLevel", float{kLastLevel});
  program.set("environmentIntensity", static_cast<float>(*intensity_));
}

}  // namespace gp
