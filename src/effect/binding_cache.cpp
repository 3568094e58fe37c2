#include "effect/binding_cache.hpp"

#include "core/rules.hpp"

#include <algorithm>

namespace tern::effect {

using namespace core;

namespace {

const Held& heldFor(const Input& input, std::span<const Held> slots, const LiveSamplers& live) {
    if (input.slot && slots[*input.slot].handle()) {
        return slots[*input.slot];
    }
    return input.filters != nullptr ? live.of(input) : input.otherwise;
}

std::uint64_t addressOf(const Handle& handle) {
    return reinterpret_cast<std::uintptr_t>(core::Access::object(handle));
}

Result<Bindings> makeBindings(const Device& device, const Variant& variant, std::span<const Held> slots,
                              const LiveSamplers& live) {
    std::vector<Binding> bindings;
    for (const Input& input : variant.inputs) {
        if (const Held& held = heldFor(input, slots, live); held.handle()) {
            bindings.push_back(held.bound(input.name));
        }
    }
    return device.createBindings(variant.program, bindings, unwrap(variant.program)->name);
}

}  // namespace

std::size_t BindingCache::Hash::operator()(Key key) const {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : key) {
        hash = (hash ^ word) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return static_cast<std::size_t>(hash);
}

bool BindingCache::Equal::operator()(Key a, Key b) const {
    return std::ranges::equal(a, b);
}

Result<const Bindings*> BindingCache::find(const Device& device, const Variant& variant, std::span<const Held> slots,
                                           const LiveSamplers& live, std::uint64_t list) {
    if (list > newestList_) {
        newestList_ = list;
        ++listsSeen_;
        dropStale();
    }

    std::array<std::uint64_t, 1 + 3 * maxProgramResources> words;
    std::size_t count = 0;
    bool bindsAny = false;
    words[count++] = addressOf(variant.program);
    for (const Input& input : variant.inputs) {
        const Held& held = heldFor(input, slots, live);
        if (!held.handle() && input.kind != ResourceKind::ConstantBuffer) {
            return invalid("it uses \"", input.name, "\", which has not been set");
        }
        bindsAny = bindsAny || held.handle();
        words[count++] = addressOf(held.handle());
        if (held.buffer) {
            words[count++] = held.range.offset;
            words[count++] = held.range.size;
        }
    }
    if (!bindsAny) {
        return nullptr;
    }

    const Key key(words.data(), count);
    if (const auto found = index_.find(key); found != index_.end()) {
        entries_.splice(entries_.begin(), entries_, found->second);
        entries_.front().lastUsed = listsSeen_;
    } else {
        auto bindings = makeBindings(device, variant, slots, live);
        TERN_TRY(bindings);
        entries_.push_front({{key.begin(), key.end()}, *std::move(bindings), listsSeen_});
        index_.emplace(entries_.front().key, entries_.begin());
        dropStale();
    }
    return &entries_.front().bindings;
}

void BindingCache::dropStale() {
    while (!entries_.empty() &&
           (entries_.size() > mostEntries || listsSeen_ - entries_.back().lastUsed > mostIdleLists)) {
        index_.erase(entries_.back().key);
        entries_.pop_back();
    }
}

}  // namespace tern::effect
