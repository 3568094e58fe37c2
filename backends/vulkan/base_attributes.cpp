#include "base_attributes.hpp"

#include <cstring>

namespace tern::vulkan {

namespace {

// From the SPIR-V specification.
constexpr std::size_t headerWords = 5;
constexpr std::uint32_t opCapability = 17;
constexpr std::uint32_t opDecorate = 71;
constexpr std::uint32_t capabilityShader = 1;
constexpr std::uint32_t capabilityDrawParameters = 4427;
constexpr std::uint32_t decorationBuiltIn = 11;
constexpr std::uint32_t decorationLocation = 30;
constexpr std::uint32_t builtInBaseVertex = 4424;
constexpr std::uint32_t builtInBaseInstance = 4425;

}  // namespace

std::vector<VkVertexInputAttributeDescription> replaceBaseBuiltIns(std::span<std::uint32_t> spirv,
                                                                   std::uint32_t firstLocation) {
    std::vector<VkVertexInputAttributeDescription> attributes;
    for (std::size_t at = headerWords; at < spirv.size();) {
        const std::uint32_t length = spirv[at] >> 16U;
        const std::uint32_t opcode = spirv[at] & 0xffffU;
        if (length == 0 || length > spirv.size() - at) {
            break;
        }
        const auto words = spirv.subspan(at, length);
        if (opcode == opCapability && length == 2 && words[1] == capabilityDrawParameters) {
            words[1] = capabilityShader;
        } else if (opcode == opDecorate && length == 4 && words[2] == decorationBuiltIn &&
                   (words[3] == builtInBaseVertex || words[3] == builtInBaseInstance)) {
            const auto location = firstLocation + countOf(attributes);
            attributes.push_back({location, baseStream, VK_FORMAT_R32_SINT, words[3] == builtInBaseVertex ? 0U : 4U});
            words[2] = decorationLocation;
            words[3] = location;
        }
        at += length;
    }
    return attributes;
}

Result<core::BufferSpan> BaseValues::store(std::uint32_t baseVertex, std::uint32_t firstInstance) {
    constexpr std::size_t perBuffer = 4096;
    const std::array values{baseVertex, firstInstance};
    if (count_ == buffers_.size() * perBuffer) {
        auto buffer = core::create<Buffer>(
            device_, core::BufferInfo{.size = perBuffer * sizeof values, .upload = core::UploadKind::Geometry});
        TERN_TRY(buffer);
        buffers_.push_back(*std::move(buffer));
    }
    const core::BufferSpan span{buffers_[count_ / perBuffer].get(), count_ % perBuffer * sizeof values, sizeof values};
    std::memcpy(span.buffer->mapped + span.offset, values.data(), sizeof values);
    ++count_;
    return span;
}

}  // namespace tern::vulkan
