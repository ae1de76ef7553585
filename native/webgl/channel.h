#pragma once

#include <memory>
#include <span>
#include <string>

#include "webgl/command.h"

namespace gp::webgl {

/// A script's end of a context that lives on the GL thread.
class Channel {
 public:
  /// Throws if the driver has no such context.
  explicit Channel(int version);
  ~Channel() { close(); }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;

  /// Has a batch run later, from a copy.
  void post(List<uint32_t> words, std::span<uint8_t> attachment);
  /// Runs a batch, and gives the last reply. Throws if this batch or an earlier one has broken the context.
  Reply call(List<uint32_t> words, std::span<uint8_t> attachment);
  /// How many batches have run.
  [[nodiscard]] uint64_t progress() const;
  void close();

 private:
  struct FarEnd;
  std::shared_ptr<FarEnd> farEnd_;
};

}  // namespace gp::webgl
