#pragma once

#include "effect/live_samplers.hpp"

#include <list>
#include <span>
#include <unordered_map>

namespace tern::effect {

/// The bindings of each combination of resources that was applied lately. They keep their resources alive, so they go
/// by age as well as by number.
class BindingCache {
public:
    static constexpr std::size_t mostEntries = 4096;
    static constexpr std::uint64_t mostIdleLists = 16;

    /// `list` is the number of the command list that is being recorded. Null means that there is nothing to bind.
    Result<const Bindings*> find(const Device& device, const Variant& variant, std::span<const Held> slots,
                                 const LiveSamplers& live, std::uint64_t list);

private:
    using Key = std::span<const std::uint64_t>;

    struct Entry {
        std::vector<std::uint64_t> key;  // Addresses stay unique, since `bindings` keeps what is at them.
        Bindings bindings;
        std::uint64_t lastUsed = 0;
    };
    struct Hash {
        std::size_t operator()(Key key) const;
    };
    struct Equal {
        bool operator()(Key a, Key b) const;
    };

    void dropStale();

    std::list<Entry> entries_;  // The latest first.
    std::unordered_map<Key, std::list<Entry>::iterator, Hash, Equal> index_;
    std::uint64_t newestList_ = 0;
    std::uint64_t listsSeen_ = 0;
};

}  // namespace tern::effect
