#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/intern.h"

/// Results that are dear to work out, kept in the user's cache from one run to the next. All of it is safe on any
/// thread, and nothing on the disk makes it throw: an entry that is damaged, foreign or out of reach is a miss.
namespace gp::diskCache {

/// In UTF-8, for the whole process. Until it is set, or while it is empty, nothing is kept.
void setFolder(const std::string& folder);

/// `kind` names a folder. `key` must cover all that the result depends on, the version of its layout included.
std::optional<std::vector<std::byte>> read(const std::string& kind, const ContentKey& key);
/// The entry appears whole or not at all. Writing also drops those of its kind that have long gone unused.
void write(const std::string& kind, const ContentKey& key, std::span<const std::byte> bytes);

}  // namespace gp::diskCache
