#pragma once

#include "compiler/hlsl/types.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {

/// Whether Microsoft's compiler refuses `name` for anything that a shader declares, so that Tern must too.
inline bool isReserved(const std::string& name) {
    constexpr std::string_view words =
        " asm_fragment auto catch centroid class column_major compile compile_fragment const_cast delete dynamic_cast "
        "enum explicit export extern friend fxgroup goto groupshared inline interface line lineadj linear matrix "
        "mutable namespace new nointerpolation noperspective operator packoffset pixelfragment pixelshader point "
        "private protected public register reinterpret_cast row_major sampler_state shared signed sizeof snorm "
        "stateblock stateblock_state static_cast string tbuffer technique10 technique11 template throw triangle "
        "triangleadj try typename union unorm unsigned using vector vertexfragment vertexshader virtual volatile "
        "sampler texture1D texture2D texture3D textureCUBE "
        "BlendState CompileShader ComputeShader DepthStencilState DepthStencilView DomainShader GeometryShader "
        "HullShader NULL PixelShader RasterizerState RenderTargetView String VertexShader ";
    const ObjectClass* object = findObjectClass(name);
    return words.find(concat(" ", name, " ")) != std::string_view::npos ||
           isOneOf(upperCase(name), {"ASM", "DECL", "PASS", "TECHNIQUE"}) ||
           (object != nullptr && object->name == name && !isOneOf(name, {"Texture", "Sampler"}));
}

}  // namespace tern::compiler
