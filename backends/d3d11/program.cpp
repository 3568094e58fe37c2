#include "objects.hpp"

#include "core/shared_library.hpp"

#include <d3dcompiler.h>

#include <algorithm>
#include <bit>

namespace tern::d3d11 {

namespace {

constexpr std::array profiles{"vs_5_0", "hs_5_0", "ds_5_0", "gs_5_0", "ps_5_0", "cs_5_0"};

template <class Function>
Result<Function*> compilerFunction(const char* name) {
    Function* function = nullptr;
    if (!core::SharedLibrary{"d3dcompiler_47.dll"}.find(name, function)) {
        return Error{ErrorCode::Unavailable, "d3dcompiler_47.dll was not found; put it beside the program"};
    }
    return function;
}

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

Result<std::string> compile(const core::ProgramCode& code, const std::string& entry, StageIndex stage) {
    const auto compileHlsl = compilerFunction<decltype(D3DCompile)>("D3DCompile");
    TERN_TRY(compileHlsl);
    ComPtr<ID3DBlob> bytecode;
    ComPtr<ID3DBlob> messages;
    if (FAILED((*compileHlsl)(code.hlsl.data(), code.hlsl.size(), code.name.c_str(), nullptr, nullptr, entry.c_str(),
                              profiles[stage], 0, 0, bytecode.GetAddressOf(), messages.GetAddressOf()))) {
        return Error{ErrorCode::InvalidData, "Direct3D's compiler refuses its HLSL: " + firstError(messages.Get())};
    }
    return std::string(static_cast<const char*>(bytecode->GetBufferPointer()), bytecode->GetBufferSize());
}

Result<ComPtr<ID3D11ShaderReflection>> reflect(const std::string& bytecode) {
    // The identifier of version 47's interface. MinGW's headers may give an older one's.
    static constexpr GUID reflectionId{0x8d536ca1, 0x0cca, 0x4956, {0xa8, 0x37, 0x78, 0x69, 0x63, 0x75, 0x55, 0x84}};
    const auto function = compilerFunction<decltype(D3DReflect)>("D3DReflect");
    TERN_TRY(function);
    ComPtr<ID3D11ShaderReflection> reflection;
    TERN_TRY(check((*function)(bytecode.data(), bytecode.size(), reflectionId,
                               reinterpret_cast<void**>(reflection.GetAddressOf())),
                   "reflect a shader"));
    return reflection;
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
        core::ShaderCache::Key key;
        if (cache_ != nullptr) {
            key.add(std::string_view(profiles[stage])).add(stageCode.hlslEntry).add(code.hlsl);
            const Bytes saved = cache_->find(key);
            if (!saved.empty() && load(stage, std::string(reinterpret_cast<const char*>(saved.data()), saved.size()))) {
                continue;
            }
        }
        const auto bytecode = compile(code, stageCode.hlslEntry, stage);
        TERN_TRY(bytecode);
        TERN_TRY(load(stage, *bytecode));
        if (cache_ != nullptr) {
            cache_->store(key, *bytecode);
        }
    }
    return {};
}

Result<> Program::load(StageIndex stage, std::string bytecode) {
    shaders[stage] = device_.shaders.intern({std::move(bytecode)});
    const auto reflection = reflect(shaders[stage]->description);
    TERN_TRY(reflection);
    if (shaders[stage]->handle == nullptr) {
        TERN_TRY(createShader(stage, *shaders[stage]));
    }
    findRegisters(stage, reflection->Get());
    if (stage == VertexStage) {
        vertexReflection = *reflection;
    }
    return {};
}

Result<> Program::createShader(StageIndex stage, Shader& shader) const {
    const auto make = [&](auto function, auto made) -> Result<> {
        TERN_TRY(check((device_.handle.Get()->*function)(shader.description.data(), shader.description.size(), nullptr,
                                                         made.GetAddressOf()),
                       "load a shader"));
        setName(made.Get(), name);
        shader.handle = made.Get();
        return {};
    };
    switch (stage) {
    case VertexStage:
        return make(&ID3D11Device::CreateVertexShader, ComPtr<ID3D11VertexShader>());
    case HullStage:
        return make(&ID3D11Device::CreateHullShader, ComPtr<ID3D11HullShader>());
    case DomainStage:
        return make(&ID3D11Device::CreateDomainShader, ComPtr<ID3D11DomainShader>());
    case GeometryStage:
        return make(&ID3D11Device::CreateGeometryShader, ComPtr<ID3D11GeometryShader>());
    case PixelStage:
        return make(&ID3D11Device::CreatePixelShader, ComPtr<ID3D11PixelShader>());
    case ComputeStage:
        break;
    }
    return make(&ID3D11Device::CreateComputeShader, ComPtr<ID3D11ComputeShader>());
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
    return core::createAs<core::ProgramObject, Program>(*this, options_.shaderCache, std::move(info));
}

}  // namespace tern::d3d11
