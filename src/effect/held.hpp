#pragma once

#include <tern/bindings.hpp>

namespace tern::effect {

/// At most one resource, of any kind.
struct Held {
    Texture texture{};
    TextureView view{};
    Sampler sampler{};
    Buffer buffer{};
    BufferRange range{};

    [[nodiscard]] const Handle& handle() const {
        using Base = const Handle&;
        return texture ? Base(texture) : view ? Base(view) : sampler ? Base(sampler) : Base(buffer);
    }

    [[nodiscard]] Binding bound(std::string_view name) const {
        return texture   ? Binding(name, texture)
               : view    ? Binding(name, view)
               : sampler ? Binding(name, sampler)
                         : Binding(name, buffer, range);
    }
};

}  // namespace tern::effect
