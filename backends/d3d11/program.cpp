#include "objects.hpp"

#include "core/shared_library.hpp"

#include <d3dcompiler.h>

#include <algorithm>
#include <bit>

namespace tern::d3d11 {

namespace {

struct Compiled {
    ComPtr<ID3DBlob> bytecode;
    ComPtr<ID3D11ShaderReflection> reflection;
};

std::string firstError(ID3DBlob* messages) {
    if (messages == nullptr) {
        return "it gives no reason";
    }
    std::string_view text(static_cast<const char*>(messages->GetBufferPointer()), messages->GetBufferSize());
    if (const std::size_t error = text.find("error X"); error != std::string_view::npos) {
        text.remove_prefix(text.rfind('\n', error) + 1);
    }
    return std::string(text.substr(0, text.find_first_of(std::string_view("\r\n\0", 3))));
}

Result<Compiled> compile(const core::ProgramCode& code, const std::string& entry, StageIndex stage) {
    static constexpr std::array profiles{"vs_5_0", "hs_5_0", "ds_5_0", "gs_5_0", "ps_5_0", "cs_5_0"};
    // The identifier of version 47's interface. MinGW's headers may give an older one's.
    static constexpr GUID reflectionId{0x8d536ca1, 0x0cca, 0x4956, {0xa8, 0x37, 0x78, 0x69, 0x63, 0x75, 0x55, 0x84}};
    const core::SharedLibrary library{"d3dcompiler_47.dll"};
    decltype(&D3DCompile) compileHlsl = nullptr;
    decltype(&D3DReflect) reflect = nullptr;
    if (!library.find("D3DCompile", compileHlsl) || !library.find("D3DReflect", reflect)) {
        return Error{ErrorCode::Unavailable, "d3dcompiler_47.dll was not found; put it beside the program"};
    }
    Compiled compiled;
    ComPtr<ID3DBlob> messages;
    if (FAILED(compileHlsl(code.hlsl.data(), code.hlsl.size(), code.name.c_str(), nullptr, nullptr, entry.c_str(),
                           profiles[stage], 0, 0, compiled.bytecode.GetAddressOf(), messages.GetAddressOf()))) {
        return Error{ErrorCode::InvalidData, "Direct3D's compiler refuses its HLSL: " + firstError(messages.Get())};
    }
    TERN_TRY(check(reflect(compiled.bytecode->GetBufferPointer(), compiled.bytecode->GetBufferSize(), reflectionId,
                           reinterpret_cast<void**>(compiled.reflection.GetAddressOf())),
                   "reflect a shader"));
    return compiled;
}

bool isOfKind(D3D_SHADER_INPUT_TYPE type, ResourceKind kind) {
    // A constant buffer may share its name with another resource.
    return (type == D3D_SIT_CBUFFER) == (kind == ResourceKind::ConstantBuffer);
}

}  // namespace

Result<> Program::create() {
    registers.resize(slots.size());
    for (const core::StageCode& stageCode : code.stages) {
        const auto stage = static_cast<StageIndex>(std::countr_zero(static_cast<unsigned>(stageCode.stage)));
        const auto compiled = compile(code, stageCode.hlslEntry, stage);
        TERN_TRY(compiled);
        TERN_TRY(createShader(stage, compiled->bytecode.Get()));
        findRegisters(stage, compiled->reflection.Get());
        if (stage == VertexStage) {
            vertexCode = compiled->bytecode;
            vertexReflection = compiled->reflection;
        }
    }
    return {};
}

Result<> Program::createShader(StageIndex stage, ID3DBlob* bytecode) {
    const auto load = [&](auto function, auto& shader) -> Result<> {
        TERN_TRY(check((device_.handle.Get()->*function)(bytecode->GetBufferPointer(), bytecode->GetBufferSize(),
                                                         nullptr, shader.GetAddressOf()),
                       "load a shader"));
        setName(shader.Get(), name);
        return {};
    };
    switch (stage) {
    case VertexStage:
        return load(&ID3D11Device::CreateVertexShader, vertexShader);
    case HullStage:
        return load(&ID3D11Device::CreateHullShader, hullShader);
    case DomainStage:
        return load(&ID3D11Device::CreateDomainShader, domainShader);
    case GeometryStage:
        return load(&ID3D11Device::CreateGeometryShader, geometryShader);
    case PixelStage:
        return load(&ID3D11Device::CreatePixelShader, pixelShader);
    case ComputeStage:
        break;
    }
    return load(&ID3D11Device::CreateComputeShader, computeShader);
}

void Program::findRegisters(StageIndex stage, ID3D11ShaderReflection* reflection) {
    D3D11_SHADER_DESC shader{};
    reflection->GetDesc(&shader);
    for (UINT i = 0; i < shader.BoundResources; ++i) {
        D3D11_SHADER_INPUT_BIND_DESC bound{};
        reflection->GetResourceBindingDesc(i, &bound);
        for (std::uint32_t slot = 0; slot < slots.size(); ++slot) {
            // The compiler lists an array either whole or element by element.
            const std::string& resource = resourceIn(slot).name;
            const std::uint32_t element = slots[slot].element;
            if (!isOfKind(bound.Type, slots[slot].kind)) {
                continue;
            }
            if (resource == bound.Name && element < bound.BindCount) {
                registers[slot].push_back({stage, bound.BindPoint + element});
            } else if (core::concat(resource, "[", element, "]") == bound.Name) {
                registers[slot].push_back({stage, bound.BindPoint});
            }
        }
    }
}

core::Created<core::ProgramObject> Device::createProgram(core::ProgramInfo info) {
    return core::createAs<core::ProgramObject, Program>(*this, std::move(info));
}

}  // namespace tern::d3d11
