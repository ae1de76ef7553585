#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/intern.h"
#include "resources/shader_hooks.h"
#include "resources/texture.h"

namespace gp {

enum class AlphaMode { Opaque, Mask, Blend };
enum class Blending { Alpha, Additive, Multiply, Subtractive };

/// A texture in one of the slots that the shaders under material/ declare.
struct MaterialMap {
  [[nodiscard]] bool isReadAs(const MaterialMap& other) const {
    return sampling == other.sampling && uvSet == other.uvSet && transform == other.transform;
  }

  /// The sampler's name, such as `baseColorMap`.
  std::string name;
  std::shared_ptr<Texture> texture;
  Encoding encoding = Encoding::Srgb;
  gl::Sampling sampling;
  int uvSet = 0;
  /// The rows of a 2×3 matrix.
  std::optional<std::array<float, 6>> transform;
};

/// A uniform of the material's shader. Having it turns on the code that reads it.
struct MaterialFactor {
  std::string name;
  vec4 value{0};
};

struct MaterialData {
  AlphaMode alphaMode = AlphaMode::Opaque;
  /// Alpha below this makes a hole, unless the mode is Opaque.
  float alphaCutoff = 0;
  Blending blending = Blending::Alpha;
  bool depthTest = true;
  bool depthWrite = true;
  bool doubleSided = false;
  bool unlit = false;
  bool wireframe = false;
  std::vector<MaterialFactor> factors;
  std::vector<MaterialMap> maps;
  std::shared_ptr<ShaderHooks> hooks;
  /// How far the hooks may move a vertex, in the object's space.
  float boundsMargin = 0;

  [[nodiscard]] ContentKey key() const;
  /// How shaders get one of its maps: the colour map is premultiplied if its alpha counts.
  [[nodiscard]] Encoding encodingOf(const MaterialMap& map) const;
  /// Null if it has none of that name.
  MaterialMap* find(std::string_view name);
};

/// What all the instances of a batch share. It never changes: a model that changes takes another.
class Material : public Resource {
 public:
  explicit Material(MaterialData data);
  Material(const Material&) = delete;
  Material& operator=(const Material&) = delete;

  [[nodiscard]] const MaterialData& data() const { return data_; }
  [[nodiscard]] const gl::Features& features() const { return features_; }
  /// Those of a shader with so many texture units to spare. It leaves out the maps that show least, with a warning.
  [[nodiscard]] const gl::Features& featuresWithin(gl::Device& device, int units) const;
  /// For passes that only need to know where the surface has holes.
  [[nodiscard]] const gl::Features& coverageFeatures() const { return coverageFeatures_; }
  /// Equal for materials that cast the same shadow.
  [[nodiscard]] const ContentKey& outline() const { return outline_; }
  /// Null if it has none.
  [[nodiscard]] ShaderHooks* hooks() const { return data_.hooks.get(); }
  /// Whether its surface hook may make holes, which may then depend on all of the material.
  [[nodiscard]] bool hookCutsOut() const { return hookCutsOut_; }
  /// Whether items of the two stand in a scene alike: in the same bounds, and among those of the same hooks.
  [[nodiscard]] bool isHookedLike(const Material& other) const {
    return data_.hooks == other.data_.hooks && data_.boundsMargin == other.data_.boundsMargin;
  }
  /// The variant of a mesh program for a material with hooks. `units` is as for `featuresWithin`.
  gl::Program& hookedProgram(gl::Device& device, std::string_view fragmentFile, const gl::Features& pass,
                             const gl::Features& geometry, int units, bool coverageOnly) const;
  /// Takes note of what a program that draws its outline reads, so that a change to that redraws shadows.
  void learnFromOutline(const gl::Program& program) const;
  /// Null if it has none.
  [[nodiscard]] const MaterialMap* colorMap() const { return colorMap_; }
  /// Whether it is drawn after the opaque surfaces and the background, from back to front, with `drawState`.
  [[nodiscard]] bool isSorted() const { return isSorted_; }
  [[nodiscard]] gl::DrawState drawState() const { return drawState_; }
  /// Whether it shows what lies behind it by reading the picture, and not by blending.
  [[nodiscard]] bool transmits() const { return transmits_; }
  /// Whether a line is drawn around it, which scripts call its outline. Only a surface without holes has one.
  [[nodiscard]] bool hasContour() const { return hasContour_; }
  /// Opaque and lit, with nothing beyond what an instance holds.
  [[nodiscard]] bool isPlain() const { return isPlain_; }
  /// Whoever holds a material holds its textures too, which count for themselves.
  [[nodiscard]] size_t byteSize() const override { return sizeof(Material); }
  void bind(gl::Device& device, const gl::Program& program) const;

 private:
  MaterialData data_;
  /// With the first so many of `rankedMaps_`.
  [[nodiscard]] gl::Features featuresWith(size_t mapCount) const;

  /// From the one that shows most to the one that shows least.
  std::vector<const MaterialMap*> rankedMaps_;
  std::string definesButMaps_;
  gl::Features features_;
  mutable std::map<size_t, gl::Features> reducedFeatures_;
  gl::Features coverageFeatures_;
  ContentKey outline_;
  const MaterialMap* colorMap_ = nullptr;
  gl::DrawState drawState_;
  bool transmits_ = false;
  bool isSorted_ = false;
  bool isPlain_ = false;
  bool hasContour_ = false;
  bool hookCutsOut_ = false;
};

}  // namespace gp
