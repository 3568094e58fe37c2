#pragma once

#include <tern/tern.hpp>

#include <memory>
#include <string>
#include <vector>

namespace tern::test {

/// Looks at, or meddles with, what lies under one device. One exists at a time, and it keeps the device.
class Probe {
public:
    virtual ~Probe() = default;

    /// From now on the driver answers as a lost device's does.
    virtual void loseDevice() = 0;

    /// The names that a graphics debugger would show.
    virtual std::string nameOf(const Buffer& buffer) = 0;
    virtual std::string nameOf(const Texture& texture) = 0;
    virtual std::string nameOf(const Sampler& sampler) = 0;

    /// Fills a buffer through the public native header alone.
    virtual void fill(const Buffer& buffer, std::uint32_t word) = 0;

    /// Makes a mistake that only the driver's debug layer can see, and gives a word of its complaint.
    virtual std::string provokeDebugLayer() = 0;

    /// The debug groups that reached the driver, as in "frame(shadows())".
    static inline std::string groups;
};

std::unique_ptr<Probe> probeVulkan(const Device& device);
std::unique_ptr<Probe> probeOpenGL(const Device& device);
std::unique_ptr<Probe> probeD3D11(const Device& device);

}  // namespace tern::test
