#include "push_constants.hpp"

#include "spirv.hpp"

#include <algorithm>
#include <map>

namespace tern::vulkan {

namespace {

using namespace spirv;
using Words = std::span<const std::uint32_t>;

/// The block's variable and every pointer into it, each of which needs a type in the new storage class.
struct BlockPointers {
    std::uint32_t variable = 0;
    std::map<std::uint32_t, std::uint32_t> pointees;  ///< By the pointer's id.
    bool pushable = true;
};

bool makesPointer(std::uint32_t opcode, Words words) {
    return (opcode == opAccessChain || opcode == opInBoundsAccessChain || opcode == opCopyObject) && words.size() >= 4;
}

BlockPointers findPointers(Words module, std::uint32_t binding) {
    BlockPointers block;
    std::map<std::uint32_t, std::uint32_t> pointerTypes;
    std::vector<std::uint32_t> constants;
    forEachInstruction(module, [&](std::uint32_t opcode, Words words) {
        if (words.size() < 4) {
            return;
        }
        if (opcode == opDecorate && words[2] == decorationBinding && words[3] == binding) {
            block.variable = words[1];
        } else if (opcode == opTypePointer) {
            pointerTypes[words[1]] = words[3];
        } else if (opcode == opConstant) {
            constants.push_back(words[2]);
        } else if (opcode == opVariable && words[2] == block.variable) {
            block.pointees[words[2]] = pointerTypes[words[1]];
        } else if (makesPointer(opcode, words) && block.pointees.contains(words[3])) {
            block.pointees[words[2]] = pointerTypes[words[1]];
            for (const std::uint32_t index : words.subspan(4)) {
                block.pushable = block.pushable && std::ranges::find(constants, index) != constants.end();
            }
        }
    });
    return block;
}

}  // namespace

std::optional<std::vector<std::uint32_t>> withPushConstants(Words module, std::uint32_t binding) {
    const BlockPointers block = findPointers(module, binding);
    if (!block.pushable) {
        return std::nullopt;
    }
    if (!block.pointees.contains(block.variable)) {
        return std::vector(module.begin(), module.end());
    }
    std::vector<std::uint32_t> changed(module.begin(), module.begin() + headerWords);
    std::map<std::uint32_t, std::uint32_t> newTypes;  // By pointee.
    const auto typeOf = [&](std::uint32_t pointer) { return newTypes[block.pointees.at(pointer)]; };
    const auto put = [&](std::initializer_list<std::uint32_t> words) { changed.insert(changed.end(), words); };

    // The variable moves to just before the first function, where every type that it needs is known.
    forEachInstruction(module, [&](std::uint32_t opcode, Words words) {
        if (opcode == opFunction && newTypes.empty()) {
            for (const auto& [pointer, pointee] : block.pointees) {
                if (newTypes.emplace(pointee, changed[boundWord]).second) {
                    put({firstWord(opTypePointer, 4), changed[boundWord]++, storagePushConstant, pointee});
                }
            }
            put({firstWord(opVariable, 4), typeOf(block.variable), block.variable, storagePushConstant});
        }
        const bool places = opcode == opDecorate && words.size() == 4 && words[1] == block.variable &&
                            (words[2] == decorationBinding || words[2] == decorationDescriptorSet);
        if (places || (opcode == opVariable && words.size() >= 4 && words[2] == block.variable)) {
            return;
        }
        changed.insert(changed.end(), words.begin(), words.end());
        if (makesPointer(opcode, words) && block.pointees.contains(words[2])) {
            changed[changed.size() - words.size() + 1] = typeOf(words[2]);
        }
    });
    return changed;
}

}  // namespace tern::vulkan
