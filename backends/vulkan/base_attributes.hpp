#pragma once

#include "objects.hpp"

// On a driver without shaderDrawParameters, a shader gets a draw's base vertex and first instance as two attributes of
// a stream with no stride. They lie side by side in both kinds of indirect arguments, which can thus be that stream.
namespace tern::vulkan {

inline constexpr std::uint32_t baseStream = maxVertexStreams;

/// Turns the built-ins into inputs at `firstLocation` and after, and gives those that the shader has.
std::vector<VkVertexInputAttributeDescription> replaceBaseBuiltIns(std::span<std::uint32_t> module,
                                                                   std::uint32_t firstLocation);

/// Holds the stream's contents for one command list's direct draws.
class BaseValues {
public:
    explicit BaseValues(Device& device) : device_(device) {}

    void reset() { count_ = 0; }
    Result<core::BufferSpan> store(std::uint32_t baseVertex, std::uint32_t firstInstance);

private:
    Device& device_;
    std::vector<std::unique_ptr<Buffer>> buffers_;
    std::size_t count_ = 0;
};

}  // namespace tern::vulkan
