#include "base_attributes.hpp"

#include "spirv.hpp"

#include <cstring>

namespace tern::vulkan {

std::vector<VkVertexInputAttributeDescription> replaceBaseBuiltIns(std::span<std::uint32_t> module,
                                                                   std::uint32_t firstLocation) {
    using namespace spirv;
    std::vector<VkVertexInputAttributeDescription> attributes;
    forEachInstruction(module, [&](std::uint32_t opcode, std::span<std::uint32_t> words) {
        if (opcode == opCapability && words.size() == 2 && words[1] == capabilityDrawParameters) {
            words[1] = capabilityShader;
        } else if (opcode == opDecorate && words.size() == 4 && words[2] == decorationBuiltIn &&
                   (words[3] == builtInBaseVertex || words[3] == builtInBaseInstance)) {
            const auto location = firstLocation + countOf(attributes);
            attributes.push_back({location, baseStream, VK_FORMAT_R32_SINT, words[3] == builtInBaseVertex ? 0U : 4U});
            words[2] = decorationLocation;
            words[3] = location;
        }
    });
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
