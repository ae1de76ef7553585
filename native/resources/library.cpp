#include "resources/library.h"

namespace gp {

void Library::packOcclusion(MaterialData& data) {
  MaterialMap* occlusion = data.find("occlusionMap");
  MaterialMap* roughness = data.find("metallicRoughnessMap");
  if (occlusion == nullptr || roughness == nullptr || occlusion->texture == roughness->texture ||
      !occlusion->isReadAs(*roughness))
    return;
  const auto red = std::dynamic_pointer_cast<Image>(occlusion->texture);
  const auto rest = std::dynamic_pointer_cast<Image>(roughness->texture);
  // Fetching an image back from the driver would stall a frame.
  const auto fits = [&](const auto& image) {
    return image && image->content && !image->pixels().empty() && image->width() == rest->width() &&
           image->height() == rest->height();
  };
  if (!fits(rest) || !fits(red)) return;
  const ContentKey key = ContentKey().addAll(std::array{*red->content, *rest->content});
  occlusion->texture = roughness->texture = image(key, [&] {
    Bitmap packed = rest->bitmap();
    const std::span<const uint8_t> source = red->pixels();
    for (size_t i = 0; i < source.size(); i += 4) packed.pixels[i] = source[i];
    return std::make_shared<Image>(std::move(packed));
  });
}

}  // namespace gp
