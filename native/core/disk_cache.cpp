#include "core/disk_cache.h"

#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <random>

namespace gp::diskCache {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::hours kDay(24);
constexpr auto kKeptUnused = 30 * kDay;
/// For each kind.
constexpr uintmax_t kKeptBytes = 500'000'000;
/// The last character is the version of the header.
constexpr std::array<char, 8> kMagic{'G', 'P', 'C', 'A', 'C', 'H', 'E', '1'};

struct EntryHeader {
  std::array<char, 8> magic;
  uint64_t size;
  /// Of the key and the bytes that follow.
  ContentKey checksum;
};

struct CacheState {
  std::mutex mutex;
  fs::path folder;
  /// By folder, the bytes written since it was pruned.
  std::map<fs::path, uintmax_t> written;
};

CacheState& cacheState() {
  static CacheState state;
  return state;
}

/// Empty if nothing is kept.
fs::path fileOf(const std::string& kind, const ContentKey& key) {
  std::string name;
  for (const uint8_t byte : std::bit_cast<std::array<uint8_t, sizeof(ContentKey)>>(key)) {
    name += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
  }
  const std::scoped_lock lock(cacheState().mutex);
  return cacheState().folder.empty() ? fs::path() : cacheState().folder / kind / name;
}

/// At a process's first write, and after each tenth of the allowance.
bool isPruningDue(const fs::path& folder, size_t bytes) {
  const std::scoped_lock lock(cacheState().mutex);
  const auto [entry, isFirst] = cacheState().written.try_emplace(folder, 0);
  entry->second += bytes;
  if (!isFirst && entry->second < kKeptBytes / 10) return false;
  entry->second = 0;
  return true;
}

/// Drops what has long gone unused, and the least used beyond the allowance.
void prune(const fs::path& folder) {
  std::error_code error;
  std::vector<std::tuple<fs::file_time_type, uintmax_t, fs::path>> files;
  for (fs::directory_iterator at(folder, error); !error && at != fs::directory_iterator(); at.increment(error)) {
    std::error_code noSize;
    std::error_code noTime;
    files.emplace_back(at->last_write_time(noTime), at->file_size(noSize), at->path());
    if (noSize || noTime) files.pop_back();
  }
  std::ranges::sort(files, std::greater());
  const auto oldest = fs::file_time_type::clock::now() - kKeptUnused;
  uintmax_t total = 0;
  for (const auto& [used, size, file] : files) {
    total += size;
    if (total > kKeptBytes || used < oldest) fs::remove(file, error);
  }
}

/// A file's time tells when it was last used.
void markAsUsed(const fs::path& file) {
  std::error_code error;
  const auto now = fs::file_time_type::clock::now();
  if (fs::last_write_time(file, error) < now - kDay) fs::last_write_time(file, now, error);
}

void makePrivateFolder(const fs::path& folder) {
  std::error_code error;
  if (fs::create_directories(folder, error)) fs::permissions(folder, fs::perms::owner_all, error);
}

}  // namespace

void setFolder(const std::string& folder) {
  const std::scoped_lock lock(cacheState().mutex);
  cacheState().folder = std::u8string(folder.begin(), folder.end());
}

std::optional<std::vector<std::byte>> read(const std::string& kind, const ContentKey& key) {
  const fs::path file = fileOf(kind, key);
  std::error_code error;
  // This fails for all but a regular file, so a pipe is never opened.
  const uintmax_t size = fs::file_size(file, error);
  if (error || size < sizeof(EntryHeader) || size > kKeptBytes) return {};
  std::ifstream in(file, std::ios::binary);
  EntryHeader header{};
  in.read(reinterpret_cast<char*>(&header), sizeof(header));
  if (!in || header.magic != kMagic || header.size != size - sizeof(header)) return {};
  std::vector<std::byte> bytes(header.size);
  in.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
  if (!in || ContentKey(key).addAll(bytes) != header.checksum) return {};
  markAsUsed(file);
  return bytes;
}

void write(const std::string& kind, const ContentKey& key, std::span<const std::byte> bytes) {
  const fs::path file = fileOf(kind, key);
  if (file.empty() || bytes.size() > kKeptBytes / 2) return;
  makePrivateFolder(file.parent_path());
  fs::path draft = file;
  draft += "." + std::to_string(std::random_device()());
  const EntryHeader header{kMagic, bytes.size(), ContentKey(key).addAll(bytes)};
  std::ofstream out(draft, std::ios::binary);
  out.write(reinterpret_cast<const char*>(&header), sizeof(header));
  out.write(reinterpret_cast<const char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
  out.close();
  std::error_code error;
  if (out) fs::rename(draft, file, error);
  if (!out || error) fs::remove(draft, error);
  if (isPruningDue(file.parent_path(), bytes.size())) prune(file.parent_path());
}

}  // namespace gp::diskCache
