#pragma once

#include "compiler/hlsl/ast.hpp"

#include <tern/reflection.hpp>

namespace tern::compiler {

/// A number, vector, matrix or array of them that carries a semantic.
struct Leaf {
    const Variable* root = nullptr;  ///< A parameter, or a function's result.
    std::string hlslPath{};          ///< From the root; for a per-vertex root, from one of its elements.
    std::string glslPath{};
    Type type{};
    std::string semantic{};  ///< In upper case, without the index.
    std::uint32_t index = 0;
    Interpolation interpolation{};
    Location where{};

    [[nodiscard]] std::string name() const { return concat(semantic, index); }
};

void setSemantic(Leaf& leaf, const std::string& semantic);

/// As a parameter or field in HLSL, with its modifiers and semantic.
std::string declareLeaf(const Leaf& leaf, const std::string& name);

/// The part of a leaf that has one semantic index: at most four scalars.
struct Element {
    Leaf leaf{};
    std::uint32_t index = 0;
    std::string whole{};               ///< The subscripts that lead to it, unless it is a matrix's column.
    std::vector<std::string> parts{};  ///< The subscripts of each scalar.

    [[nodiscard]] std::string name() const { return concat(leaf.semantic, index); }
    [[nodiscard]] Scalar scalar() const { return storage(leaf.type.innermost().scalar); }
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(parts.size()); }
};

struct Signature {
    std::vector<Leaf> leaves;
    std::vector<Element> elements;

    [[nodiscard]] const Element* find(std::string_view name) const;
    void add(const Leaf& leaf);
};

/// An entry point, with what it takes and gives sorted by where that comes from.
struct Stage {
    ShaderStage kind = ShaderStage::None;
    const Function* function = nullptr;
    const Function* patchFunction = nullptr;

    Signature inputs;        ///< From the vertex buffers, or for each vertex from the stage before.
    Signature systemInputs;  ///< Made by the pipeline.
    Signature outputs;
    Signature patchConstants;  ///< A hull shader's outputs, or a domain shader's inputs.
    const Variable* stream = nullptr;

    std::uint32_t inputVertices = 0;  ///< Of a patch or primitive.
    std::uint32_t outputVertices = 0;
    std::string primitive{};  ///< What a geometry shader takes, or a hull shader makes.
    std::string domain{};
    std::string partitioning{};
    std::uint32_t instances = 1;
    std::array<std::uint32_t, 3> threads{};
};

/// Whether the parameter holds one value for each vertex of a patch or primitive.
bool isPerVertex(const Stage& stage, const Variable& parameter);

/// The parts of a parameter or result that carry semantics. `type` is the root's, or that of one of its elements.
std::vector<Leaf> leavesOf(const Variable& root, const Type& type);

/// The last function of that name. `role` is for the error.
const Function& findFunction(const Module& module, const std::string& name, std::string_view role, Location where);

/// Follows the name of the user's function in the name of an entry point that adapts it.
inline constexpr std::string_view adapterMark = "_tern";

/// The name that the user knows the stage's function by.
inline std::string userName(const Stage& stage) {
    return stage.function->name.substr(0, stage.function->name.rfind(adapterMark));
}

std::string_view stageName(ShaderStage stage);

Stage findStage(const Module& module, ShaderStage kind, const std::string& entry, Location file);

}  // namespace tern::compiler
