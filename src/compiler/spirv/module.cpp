#include "compiler/spirv/module.hpp"

#include <spirv.hpp>

#include <algorithm>
#include <set>

namespace tern::compiler {
namespace {

constexpr std::size_t headerWords = 5;

/// The index of the first word of each instruction for which `wanted` holds.
template <class Predicate>
std::vector<std::size_t> instructions(const Spirv& spirv, Predicate wanted) {
    std::vector<std::size_t> found;
    for (std::size_t at = headerWords; at < spirv.size(); at += spirv[at] >> spv::WordCountShift) {
        if (wanted(static_cast<spv::Op>(spirv[at] & spv::OpCodeMask), &spirv[at])) {
            found.push_back(at);
        }
    }
    return found;
}

std::vector<std::size_t> decorations(const Spirv& spirv, spv::Decoration decoration) {
    return instructions(spirv, [&](spv::Op op, auto words) { return op == spv::OpDecorate && words[2] == decoration; });
}

/// The index of the word that holds each input's location.
std::vector<std::size_t> inputLocationWords(const Spirv& spirv) {
    std::set<std::uint32_t> inputs;
    const auto isInput = [](spv::Op op, auto words) {
        return op == spv::OpVariable && words[3] == spv::StorageClassInput;
    };
    for (const std::size_t at : instructions(spirv, isInput)) {
        inputs.insert(spirv[at + 2]);
    }
    std::vector<std::size_t> words;
    for (const std::size_t at : decorations(spirv, spv::DecorationLocation)) {
        if (inputs.contains(spirv[at + 1])) {
            words.push_back(at + 3);
        }
    }
    return words;
}

}  // namespace

std::vector<std::uint32_t> inputLocations(const Spirv& spirv) {
    std::set<std::uint32_t> locations;
    for (const std::size_t word : inputLocationWords(spirv)) {
        locations.insert(spirv[word]);
    }
    return {locations.begin(), locations.end()};
}

void renumberInputs(Spirv& spirv, const std::vector<std::uint32_t>& locations) {
    for (const std::size_t word : inputLocationWords(spirv)) {
        spirv[word] = static_cast<std::uint32_t>(std::ranges::find(locations, spirv[word]) - locations.begin());
    }
}

std::vector<std::uint32_t> bindingsOf(const Spirv& spirv) {
    std::vector<std::uint32_t> bindings;
    for (const std::size_t at : decorations(spirv, spv::DecorationBinding)) {
        bindings.push_back(spirv[at + 3]);
    }
    return bindings;
}

void forbidContraction(Spirv& spirv) {
    const auto isArithmetic = [](spv::Op op, auto) {
        return op == spv::OpFAdd || op == spv::OpFSub || op == spv::OpFMul || op == spv::OpFDiv || op == spv::OpDot ||
               op == spv::OpVectorTimesScalar;
    };
    Spirv added;
    for (const std::size_t at : instructions(spirv, isArithmetic)) {
        added.insert(added.end(),
                     {3U << spv::WordCountShift | spv::OpDecorate, spirv[at + 2], spv::DecorationNoContraction});
    }
    const auto types =
        instructions(spirv, [](spv::Op op, auto) { return op >= spv::OpTypeVoid && op <= spv::OpTypeFunction; });
    spirv.insert(spirv.begin() + static_cast<std::ptrdiff_t>(types.front()), added.begin(), added.end());
}

}  // namespace tern::compiler
