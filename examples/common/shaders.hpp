#pragma once

#include <tern/device.hpp>

namespace tern::examples {

/// Makes an example's programs.
class Shaders {
public:
    explicit Shaders(Device device) : device_(std::move(device)) {}

    /// `bundle` is one that `tern_add_shaders` embedded. Throws on failure.
    Program program(Bytes bundle);

private:
    Device device_;
};

}  // namespace tern::examples
