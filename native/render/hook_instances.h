#pragma once

#include <algorithm>
#include <vector>

#include "gl/texture.h"
#include "scene/item.h"

namespace gp {

/// What hooks read of each instance of a draw list (mesh/vertex_hook.glsl). Other instances have no part in it.
class HookInstances {
 public:
  void clear() { entries_.clear(); }
  /// `index` is its place among all the instances.
  void add(const Item& item, size_t index) {
    if (item.primitive->material->hooks() != nullptr) entries_.emplace_back(index, item.hookData.get());
  }

  void upload(gl::Device& device, dvec3 origin) {
    if (entries_.empty()) return;
    std::ranges::sort(entries_, {}, &Entry::first);
    texels_.clear();
    for (const auto& [index, data] : entries_) {
      for (const Affine& matrix : {data->shape, data->object.from(origin)}) {
        texels_.insert(texels_.end(), matrix.rows.begin(), matrix.rows.end());
      }
      texels_.push_back(data->shaderData);
    }
    buffer_.upload(texels_, GL_STREAM_DRAW);
    device.stats.uploadedBytes += static_cast<double>(texels_.size() * sizeof(vec4));
  }

  /// For the batch that starts at this index.
  void bind(const gl::Program& program, size_t first) {
    const auto entry = std::ranges::lower_bound(entries_, first, {}, &Entry::first);
    program.setTexture("hookInstances", buffer_.name());
    program.set("firstHookInstance", static_cast<float>(entry - entries_.begin()));
    program.set("shaderDataTexel", 6.0F);
  }

 private:
  using Entry = std::pair<size_t, const HookData*>;

  std::vector<Entry> entries_;
  std::vector<vec4> texels_;
  gl::TexelBuffer buffer_;
};

}  // namespace gp
