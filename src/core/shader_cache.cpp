#include "core/shader_cache.hpp"

#include "core/bundle_archive.hpp"

// The saved bytes are a signature, a checksum of the rest, and then each entry's key, idle runs, size and contents.
namespace tern::core {

namespace {

constexpr std::uint32_t signature = fourLetters("TSC1");

}  // namespace

// FNV-1a. Each part's length goes in too, so that no two lists of parts run together alike.
ShaderCache::Key& ShaderCache::Key::add(Bytes part) {
    const std::uint64_t length = part.size();
    for (const Bytes bytes : {Bytes::of(length), part}) {
        for (const std::byte byte : std::span(bytes.data(), bytes.size())) {
            hash_ = (hash_ ^ static_cast<std::uint64_t>(byte)) * 0x100000001b3;
        }
    }
    return *this;
}

ShaderCache::ShaderCache(Bytes saved) {
    const std::span<const std::byte> bytes(saved.data(), saved.data() != nullptr ? saved.size() : 0);
    ArchiveReader reader(bytes);
    std::array<std::uint32_t, 2> header{};
    reader.fields(header);
    if (reader.failed() || header != std::array{signature, crc32(bytes.subspan(sizeof header))}) {
        return;
    }
    while (!reader.atEnd()) {
        std::uint64_t key = 0;
        std::uint32_t idleRuns = 0;
        std::uint32_t size = 0;
        reader.fields(key, idleRuns, size);
        const std::span<const std::byte> compiled = reader.take(size);
        if (reader.failed()) {
            entries_.clear();
            return;
        }
        entries_[key] = {idleRuns + 1, {compiled.begin(), compiled.end()}};
    }
}

Bytes ShaderCache::find(const Key& key) {
    const auto found = entries_.find(key.hash_);
    if (found == entries_.end()) {
        return {};
    }
    found->second.idleRuns = 0;
    return found->second.compiled;
}

void ShaderCache::store(const Key& key, Bytes compiled) {
    if (compiled.size() <= UINT32_MAX) {
        entries_[key.hash_] = {0, {compiled.data(), compiled.data() + compiled.size()}};
    }
}

std::vector<std::byte> ShaderCache::save() const {
    ArchiveWriter body;
    for (const auto& [key, entry] : entries_) {
        if (entry.idleRuns < mostIdleRuns) {
            body.fields(key, entry.idleRuns, entry.compiled);
        }
    }
    ArchiveWriter file;
    file.fields(signature, crc32(body.bytes));
    file.bytes.insert(file.bytes.end(), body.bytes.begin(), body.bytes.end());
    return std::move(file.bytes);
}

}  // namespace tern::core
