#pragma once

#include <tern/buffer.hpp>
#include <tern/handle.hpp>
#include <tern/sampler.hpp>
#include <tern/texture.hpp>

#include <string_view>
#include <utility>

namespace tern {

/// A resource under its name in the HLSL. An array's elements are named as in `"layers[2]"`.
class Binding {
public:
    Binding(std::string_view name, Texture texture) : name_(name), texture_(std::move(texture)) {}
    Binding(std::string_view name, TextureView view) : name_(name), view_(std::move(view)) {}
    Binding(std::string_view name, Sampler sampler) : name_(name), sampler_(std::move(sampler)) {}

    /// The range starts at a multiple of 256 bytes, and holds whole elements of a structured buffer.
    Binding(std::string_view name, Buffer buffer, BufferRange range = {})
        : name_(name), buffer_(std::move(buffer)), range_(range) {}

private:
    friend struct detail::Access;
    std::string_view name_;
    Texture texture_;
    TextureView view_;
    Sampler sampler_;
    Buffer buffer_;
    BufferRange range_;
};

/// Some or all of one program's resources. It never changes, and keeps them alive.
class Bindings : public Handle {
public:
    Bindings() = default;
};

}  // namespace tern
