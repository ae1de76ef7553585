#include "bindings/call.h"
#include "core/parallel.h"
#include "probes/lightmap.h"
#include "probes/probe.h"
#include "resources/hdr_image.h"

namespace gp::bindings {
namespace {

using probes::Lightmap;
using probes::ModelSurface;

Model& modelAt(World& world, const Value& handle) { return world.nodes.component<Model>(handle.handle()); }

glm::ivec2 toLightmapSize(const Value& width, const Value& height) {
  return {width.integer(1, probes::Atlas::kMaxSide), height.integer(1, probes::Atlas::kMaxSide)};
}

template <class Vector>
Napi::Value flattened(Napi::Env env, const std::vector<Vector>& values) {
  return toTypedArray<float>(env, {reinterpret_cast<const float*>(values.data()), values.size() * Vector::length()});
}

Handle addPicture(World& world, HdrBitmap bitmap) {
  return world.resources.add(std::make_shared<HdrImage>(std::move(bitmap)));
}

void secondUvFacts(World& world, Call& call) {
  const Model& model = modelAt(world, call[0]);
  bool exists = false;
  bool isRead = false;
  bool isReplaced = false;
  for (const Item& item : model.items()) {
    const GeometryData& data = item.primitive->geometry->data();
    const auto& own = model.asset().parts[item.part].primitive->geometry;
    if (data.mode != GL_TRIANGLES || data.uv1.empty()) continue;
    exists = true;
    isReplaced = isReplaced || item.primitive->geometry != own;
    for (const MaterialMap& map : item.primitive->material->data().maps) {
      isRead = isRead || (map.uvSet == 1 && map.name != "lightMap" && !own->data().uv1.empty());
    }
  }
  auto result = Napi::Object::New(call.env());
  result.Set("exists", exists);
  result.Set("isRead", isRead);
  result.Set("isReplaced", isReplaced);
  call.returns(result);
}

void setLayout(World& world, Call& call) {
  // First, so that the model comes back to its scene whatever fails.
  world.nodes.touch(call[0].handle());
  probes::layOut(modelAt(world, call[0]), world.library, call[1].copy<vec2>());
}

void copyLayout(World& world, Call& call) {
  Model& model = modelAt(world, call[0]);
  const Model& source = modelAt(world, call[1]);
  world.nodes.touch(call[0].handle());
  uint32_t part = 0;
  for (const uint32_t from : call[2].span<const uint32_t>()) {
    require(source.asset().parts.at(from).primitive->geometry == model.asset().parts.at(part).primitive->geometry,
            "the models differ");
    model.setGeometry(part++, world.library, source.items()[from].primitive->geometry);
  }
}

void copySurface(World& world, Call& call) {
  world.update();
  call.returns(world.resources.add(std::make_shared<ModelSurface>(modelAt(world, call[0]))));
}

void readSurface(World& world, Call& call) {
  const auto surface = world.resources.get<ModelSurface>(call[0].handle());
  std::vector<vec3> positions;
  std::vector<vec3> normals;
  for (const ModelSurface::Triangle& triangle : surface->triangles) {
    positions.insert(positions.end(), triangle.corners.begin(), triangle.corners.end());
    normals.insert(normals.end(), triangle.normals.begin(), triangle.normals.end());
  }
  const dvec3 origin = surface->origin;
  auto result = Napi::Object::New(call.env());
  result.Set("origin", toTypedArray<double>(call.env(), std::array{origin.x, origin.y, origin.z}));
  result.Set("positions", flattened(call.env(), positions));
  result.Set("normals", flattened(call.env(), normals));
  result.Set("firstTriangles", toTypedArray<uint32_t>(call.env(), surface->firstTriangles));
  call.returns(result);
}

void createLightmap(World& world, Call& call) {
  const auto lightmap =
      std::make_shared<Lightmap>(world.resources.get<ModelSurface>(call[0].handle()), call[1].span<const vec2>(),
                                 toLightmapSize(call[2], call[3]), std::stop_token());
  auto result = Napi::Object::New(call.env());
  result.Set("handle", world.resources.add(lightmap).number());
  result.Set("texels", static_cast<double>(lightmap->texelCount()));
  call.returns(result);
}

void traceLightmap(World& world, Call& call) {
  const auto lightmap = world.resources.get<Lightmap>(call[0].handle());
  const auto scene = world.resources.get<probes::SceneCopy>(call[1].handle());
  const auto total = static_cast<int>(lightmap->texelCount());
  const int first = call[2].integer(0, total);
  const probes::Quality quality{static_cast<uint32_t>(call[4].integer(1, 65536)), call[5].integer(0, 32)};
  const float rate = call[6].real();
  parallelFor(call[3].integer(0, total - first), 8, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; i++)
      lightmap->trace(scene->snapshot, static_cast<uint32_t>(first + i), quality, rate);
  });
}

void startLightmapBake(World& world, Call& call) {
  const probes::Quality quality{static_cast<uint32_t>(call[5].integer(1, 65536)), call[6].integer(0, 32)};
  call.returns(world.resources.add(std::make_shared<probes::LightmapBake>(
      world.resources.get<probes::SceneCopy>(call[0].handle()), world.resources.get<ModelSurface>(call[1].handle()),
      call[2].copy<vec2>(), toLightmapSize(call[3], call[4]), quality)));
}

void packHdrImage(World& world, Call& call) {
  const auto image = std::dynamic_pointer_cast<HdrImage>(world.resources.get<Texture>(call[0].handle()));
  require(image != nullptr, "only a lightmap that is an HDRImage can be saved");
  const std::vector<float>& pixels = image->bitmap().pixels;
  std::vector<uint32_t> words;
  for (size_t i = 0; i + 2 < pixels.size(); i += 3) {
    words.push_back(probes::packSharedExponent({pixels[i], pixels[i + 1], pixels[i + 2]}));
  }
  call.returns(toTypedArray<uint32_t>(call.env(), words));
}

}  // namespace

WorldMethods lightmapMethods() {
  return {
      {"secondUvFacts", secondUvFacts},
      {"readLayout",
       [](World& world, Call& call) {
         call.returns(flattened(call.env(), probes::layoutOf(modelAt(world, call[0]))));
       }},
      {"setLayout", setLayout},
      {"copyLayout", copyLayout},
      {"isFitLayout",
       [](World& /*world*/, Call& call) { call.returns(probes::isFitForLightmap(call[0].span<const vec2>())); }},
      {"fingerprintOf",
       [](World& world, Call& call) {
         call.returns(static_cast<double>(probes::fingerprintOf(modelAt(world, call[0]))));
       }},
      {"copySurface", copySurface},
      {"readSurface", readSurface},
      {"createLightmap", createLightmap},
      {"traceLightmap", traceLightmap},
      {"filterLightmap", [](World& world, Call& call) { world.resources.get<Lightmap>(call[0].handle())->filter(); }},
      {"pictureOfLightmap",
       [](World& world, Call& call) {
         call.returns(addPicture(world, world.resources.get<Lightmap>(call[0].handle())->bitmap()));
       }},
      {"startLightmapBake", startLightmapBake},
      {"finishLightmapBake",
       [](World& world, Call& call) {
         call.returns(addPicture(world, world.resources.get<probes::LightmapBake>(call[0].handle())->take()));
       }},
      {"packHdrImage", packHdrImage},
  };
}

}  // namespace gp::bindings
