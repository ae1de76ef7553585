#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "render/facet_rule.h"
#include "render/hook_instances.h"
#include "render/level_rule.h"
#include "render/sprite_materials.h"
#include "render/view.h"
#include "resources/facets.h"
#include "scene/cloud.h"

namespace gp {

/// How one pass draws meshes.
struct MeshPass {
  /// With `None` it draws the edges between them.
  enum class Faces { OfMaterial, Both, Back, None };

  std::string_view fragmentFile;
  gl::Features features;
  /// Sets the pass's uniforms on a program that has just come into use.
  std::function<void(const gl::Program&)> bind;
  /// How many of the fragment shader's texture units the pass takes for itself.
  int textureUnits = 0;
  /// Whether the pass needs no more of a material than where it has holes.
  bool coverageOnly = false;
  Faces faces = Faces::OfMaterial;
  /// If given, the pass draws only the batches whose material it accepts.
  bool (*accepts)(const Material&) = nullptr;
};

/// Items in the order to draw them, gathered into instanced batches. Its memory is used again from frame to frame.
class DrawList {
 public:
  /// Facets are opaque too, but drawn with mesh/facet.vert.glsl.
  enum class Queue { Opaque, Facets, Transmissive, Blended };

  /// Starts afresh, for a viewer that looks along `forward`. Without `blends`, every item counts as opaque.
  /// Shaders get positions relative to `origin`, which they have as `worldOrigin`.
  void begin(dvec3 origin, vec3 forward, bool blends);
  void allowFacets(const std::optional<FacetRule>& rule) { facetRule_ = rule; }
  void allowLevels(const std::optional<LevelRule>& rule) { levelRule_ = rule; }
  /// From now on, items in none of these layers are passed over.
  void setLayers(uint32_t layers) { layers_ = layers; }
  void add(const Item& item);
  /// Orders the opaque items from front to back, the others from back to front, and batches them. A render order
  /// comes before depth, and at one depth the later made comes later.
  void build();
  void upload(gl::Device& device);
  void draw(gl::Device& device, Queue queue, const MeshPass& pass);

  [[nodiscard]] bool has(Queue queue) const { return !batches_[static_cast<size_t>(queue)].empty(); }
  [[nodiscard]] bool has(Queue queue, bool (*accepts)(const Material&)) const {
    return std::ranges::any_of(batches_[static_cast<size_t>(queue)],
                               [&](const Batch& batch) { return accepts(*batch.primitive->material); });
  }
  /// The bounds of all items, relative to the origin and after `transform`.
  [[nodiscard]] Box bounds(const Affine& transform) const;

 private:
  struct Entry {
    const Item* item;
    /// Ascends from front to back. It holds the serial number first.
    uint64_t key;
    float depth;
    uint32_t batch;
    /// How far its level of detail may lie from the full mesh, in the world.
    float slack;
  };
  struct BlendedEntry {
    const Item* item;
    /// Ascends in the order of drawing.
    uint64_t key;
  };
  struct Batch {
    Primitive* primitive;
    bool mirrored;
    /// Draws the back faces of each instance before its front ones.
    bool twice = false;
    uint32_t first = 0;
    uint32_t count = 0;
    /// An index into `spriteMaterials_`, or -1 for meshes.
    int sprites = -1;
    Facets* facets = nullptr;
    /// Opaque batches are drawn by render order, and then by how many others their items lie exactly on.
    float renderOrder = 0;
    uint32_t tier = 0;
    /// It draws itself, with the material in `sprites`.
    Cloud* cloud = nullptr;
    /// As for Geometry::draw.
    uint32_t level = 0;
  };

  std::vector<Batch>& batches(Queue queue) { return batches_[static_cast<size_t>(queue)]; }
  void addOpaque(const Item& item, float depth, bool mayWait);
  void addWaiting();
  uint32_t opaqueBatchOf(const Item& item, uint32_t level);
  uint32_t rankedBatchOf(const Item& item, uint32_t tier, uint32_t level);
  void sortOpaque();
  void stackCoincident();
  void buildOpaque();
  void sortBlended();
  void buildBlended();
  void addCloud(const CloudItem& item);
  void addSprite(const Item& item, uint32_t index);
  /// Of its bounds, relative to the origin.
  [[nodiscard]] vec3 centerOf(const Item& item) const;
  /// The same, but free of the rounding of bounds, so that things at one depth tie whatever their sizes.
  [[nodiscard]] vec3 exactCenterOf(const Item& item) const;
  void write(const Item& item, size_t index, float slack = 0);
  static Geometry& geometryOf(const Batch& batch) {
    return batch.facets != nullptr ? batch.facets->geometry : *batch.primitive->geometry;
  }
  gl::Program& programOf(gl::Device& device, const Batch& batch, const MeshPass& pass) const;
  /// While a new material's program is compiled in the background, that of a plain one if it is at hand, or null.
  gl::Program* readyProgramOf(gl::Device& device, const Batch& batch, const MeshPass& pass) const;
  void drawBatch(gl::Device& device, const gl::Program& program, const Batch& batch, MeshPass::Faces faces);

  uint64_t stamp_ = 0;
  dvec3 origin_{0};
  vec3 forward_{0};
  bool blends_ = false;
  std::optional<FacetRule> facetRule_;
  std::optional<LevelRule> levelRule_;
  /// The items that would use levels of detail which have yet to be made, with their depths.
  std::vector<std::pair<const Item*, float>> waiting_;
  uint32_t layers_ = UINT32_MAX;
  /// Whether any blended item has a render order.
  bool hasRenderOrders_ = false;
  /// The opaque batches that have a render order or a tier.
  std::map<std::tuple<float, uint32_t, const Primitive*, bool, uint32_t>, uint32_t> rankedBatches_;
  std::vector<Entry> opaque_;
  std::vector<BlendedEntry> blended_;
  std::vector<BlendedEntry> blendedScratch_;
  std::vector<SpriteMaterials> spriteMaterials_;
  std::vector<Entry> opaqueScratch_;
  std::array<std::vector<Batch>, 4> batches_;
  /// Only ever grows; the first `opaque_.size() + blended_.size()` count.
  std::vector<Instance> instances_;
  std::vector<vec4> deformations_;
  gl::Buffer instanceBuffer_;
  gl::TexelBuffer deformationBuffer_;
  HookInstances hookInstances_;
};

}  // namespace gp
