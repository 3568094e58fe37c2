#pragma once

#include <tern/bytes.hpp>

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

namespace tern::core {

/// What drivers have compiled, by a hash of all that it depends on. So an entry for another source or driver is
/// simply never found. Use it in the device's turn.
class ShaderCache {
public:
    class Key {
    public:
        Key& add(Bytes part);

    private:
        friend class ShaderCache;
        std::uint64_t hash_ = 0xcbf29ce484222325;
    };

    /// An entry is left out of the saved bytes once this many runs have gone by without using it.
    static constexpr std::uint32_t mostIdleRuns = 32;

    /// Starts empty unless `saved` is whole.
    explicit ShaderCache(Bytes saved);

    /// Gives no bytes for a miss. They last until the key is stored again.
    Bytes find(const Key& key);
    void store(const Key& key, Bytes compiled);

    [[nodiscard]] std::vector<std::byte> save() const;

private:
    struct Entry {
        std::uint32_t idleRuns = 0;
        std::vector<std::byte> compiled;
    };

    std::map<std::uint64_t, Entry> entries_;
};

}  // namespace tern::core
