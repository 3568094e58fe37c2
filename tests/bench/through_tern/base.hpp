#pragma once

#include "contender.hpp"

#include <tern/tern.hpp>

#include <utility>

namespace tern::bench::through_tern {

inline DeviceDesc deviceDesc(const Setup& setup) {
    return {.backend = setup.backend, .validateDraws = setup.debug, .debugDriver = setup.debug};
}

/// The device and the target, and the way from recorded lists to a finished frame.
class Base : public Contender {
public:
    Base(const DeviceDesc& desc, std::uint32_t width, std::uint32_t height)
        : device(Device::create(desc).value()),
          target(device.createTexture({.width = width, .height = height, .usage = TextureUsage::RenderTarget}).value()),
          recordsNatively_(device.backend() == Backend::Vulkan) {}

    void record() final {
        recordLists();
        // The other backends make their API calls at submission.
        if (!recordsNatively_) {
            submitLists();
        }
    }

    void finish() final {
        if (recordsNatively_) {
            submitLists();
        }
        device.wait(last_).value();
    }

    std::vector<std::byte> picture() final { return device.readTexture(target).value(); }

protected:
    /// Fills every one of `lists`.
    virtual void recordLists() = 0;

    Device device;
    Texture target;
    std::vector<CommandList> lists = std::vector<CommandList>(1);

private:
    void submitLists() {
        for (CommandList& list : lists) {
            last_ = device.submit(std::move(list)).value();
        }
    }

    bool recordsNatively_;
    Submission last_;
};

}  // namespace tern::bench::through_tern
