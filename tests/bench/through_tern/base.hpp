#pragma once

#include "contender.hpp"

#include <tern/tern.hpp>

#include <utility>

namespace tern::bench::through_tern {

inline Device createDevice(const Setup& setup) {
    return Device::create({.backend = setup.backend,
                           .validateDraws = setup.debug,
                           .debugDriver = setup.debug,
                           .shaderCache = setup.shaderCache})
        .value();
}

/// The device and the target, and the way from recorded lists to a finished frame.
class Base : public Contender {
public:
    Base(Device ownDevice, std::uint32_t width, std::uint32_t height)
        : device(std::move(ownDevice)),
          target(
              device.createTexture({.width = width, .height = height, .usage = TextureUsage::RenderTarget}).value()) {}

    [[nodiscard]] const char* author() const final { return "Tern"; }

    void finish() final {
        Submission last;
        for (CommandList& list : lists) {
            last = device.submit(std::move(list)).value();
        }
        device.wait(last).value();
    }

    std::vector<std::byte> picture() final { return device.readTexture(target).value(); }

protected:
    Device device;
    Texture target;
    std::vector<CommandList> lists = std::vector<CommandList>(1);  ///< `record` fills them all.
};

}  // namespace tern::bench::through_tern
