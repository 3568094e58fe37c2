#pragma once

#include <cstdint>
#include <span>

// As much of the SPIR-V specification as the changes made on loading a shader need.
namespace tern::vulkan::spirv {

inline constexpr std::size_t boundWord = 3;
inline constexpr std::size_t headerWords = 5;

inline constexpr std::uint32_t opCapability = 17;
inline constexpr std::uint32_t opTypePointer = 32;
inline constexpr std::uint32_t opConstant = 43;
inline constexpr std::uint32_t opFunction = 54;
inline constexpr std::uint32_t opVariable = 59;
inline constexpr std::uint32_t opAccessChain = 65;
inline constexpr std::uint32_t opInBoundsAccessChain = 66;
inline constexpr std::uint32_t opDecorate = 71;
inline constexpr std::uint32_t opCopyObject = 83;

inline constexpr std::uint32_t capabilityShader = 1;
inline constexpr std::uint32_t capabilityDrawParameters = 4427;
inline constexpr std::uint32_t storagePushConstant = 9;
inline constexpr std::uint32_t decorationBuiltIn = 11;
inline constexpr std::uint32_t decorationLocation = 30;
inline constexpr std::uint32_t decorationBinding = 33;
inline constexpr std::uint32_t decorationDescriptorSet = 34;
inline constexpr std::uint32_t builtInBaseVertex = 4424;
inline constexpr std::uint32_t builtInBaseInstance = 4425;

constexpr std::uint32_t firstWord(std::uint32_t opcode, std::uint32_t length) {
    return length << 16U | opcode;
}

/// Calls `visit(opcode, words)` for each instruction, up to the first that is cut short.
template <class Word, class Visit>
void forEachInstruction(std::span<Word> module, Visit visit) {
    for (std::size_t at = headerWords; at < module.size();) {
        const std::uint32_t length = module[at] >> 16U;
        if (length == 0 || length > module.size() - at) {
            break;
        }
        visit(module[at] & 0xffffU, module.subspan(at, length));
        at += length;
    }
}

}  // namespace tern::vulkan::spirv
