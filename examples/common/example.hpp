#pragma once

#include "common/camera.hpp"
#include "common/options.hpp"
#include "common/shaders.hpp"

#include <tern/tern.hpp>

#include <memory>

namespace tern::examples {

struct Frame {
    Texture target{};
    float time = 0;  ///< In seconds.

    [[nodiscard]] float aspect() const {
        return static_cast<float>(target.width()) / static_cast<float>(target.height());
    }
};

/// One example, whose functions `run` calls in this order. They fail by throwing, as `Result::value()` does.
class Example {
public:
    virtual ~Example() = default;

    /// Its flags point at members, which hold their values by the time of `start`.
    virtual Usage usage() = 0;

    /// Runs before there is a window or a device. False ends the program, with success.
    virtual bool start() { return true; }

    /// Creates whatever depends on neither the shaders nor the size.
    virtual void load() {}

    /// Creates pipelines and bindings, at the start and again after each edit of a shader.
    virtual void createPipelines(Shaders& shaders) = 0;

    /// Follows `createPipelines`, and each change of size.
    virtual void resize(std::uint32_t /*width*/, std::uint32_t /*height*/) {}

    /// Takes a printable character, in lower case.
    virtual void onKey(char /*key*/) {}

    virtual void draw(CommandList& commands, const Frame& frame) = 0;

    Device device;
    OrbitCamera camera;                       ///< The mouse orbits and zooms it.
    Format targetFormat = Format::RGBA8Srgb;  ///< Or `RGBA8Unorm`, set by the end of `load`.
};

/// Parses the flags, then saves a screenshot or runs a window. Returns the program's exit status.
int run(std::unique_ptr<Example> example, int argc, char** argv);

}  // namespace tern::examples
