// Asks Microsoft's compiler what it makes of a bundle's HLSL.
#include "core/bundle.hpp"
#include "hlsl/bundles.hpp"
#include "support/catch.hpp"

#include <windows.h>

#include <d3d11shader.h>
#include <d3dcompiler.h>

#include <bit>

namespace tern::test {
namespace {

template <class Function>
Function fromMicrosoft(const char* name) {
    static HMODULE library = LoadLibraryA("d3dcompiler_47.dll");
    REQUIRE(library != nullptr);
    return reinterpret_cast<Function>(reinterpret_cast<void (*)()>(GetProcAddress(library, name)));
}

ID3D11ShaderReflection* reflectWithDirect3D(const core::ProgramCode& program, const core::StageCode& stage) {
    const char* profile = std::array{"vs_5_0", "hs_5_0", "ds_5_0", "gs_5_0", "ps_5_0", "cs_5_0"}.at(
        std::countr_zero(static_cast<unsigned>(stage.stage)));
    ID3DBlob* code = nullptr;
    REQUIRE(SUCCEEDED(fromMicrosoft<decltype(&D3DCompile)>("D3DCompile")(
        program.hlsl.data(), program.hlsl.size(), nullptr, nullptr, nullptr, stage.hlslEntry.c_str(), profile,
        D3DCOMPILE_SKIP_OPTIMIZATION, 0, &code, nullptr)));
    constexpr GUID reflectionId{0x8d536ca1, 0x0cca, 0x4956, {0xa8, 0x37, 0x78, 0x69, 0x63, 0x75, 0x55, 0x84}};
    void* reflection = nullptr;
    REQUIRE(SUCCEEDED(fromMicrosoft<decltype(&D3DReflect)>("D3DReflect")(
        code->GetBufferPointer(), code->GetBufferSize(), reflectionId, &reflection)));
    code->Release();
    return static_cast<ID3D11ShaderReflection*>(reflection);
}

void checkFields(const std::vector<ShaderVariable>& fields, ID3D11ShaderReflectionType* type);

void checkType(const ShaderVariable& ours, ID3D11ShaderReflectionType* type) {
    D3D11_SHADER_TYPE_DESC theirs{};
    REQUIRE(SUCCEEDED(type->GetDesc(&theirs)));
    CHECK(ours.elementCount == theirs.Elements);
    CHECK(ours.rowMajor == (theirs.Class == D3D_SVC_MATRIX_ROWS));
    CHECK(ours.members.size() == theirs.Members);
    checkFields(ours.members, type);
}

void checkFields(const std::vector<ShaderVariable>& fields, ID3D11ShaderReflectionType* type) {
    for (const ShaderVariable& field : fields) {
        INFO(field.name);
        ID3D11ShaderReflectionType* fieldType = type->GetMemberTypeByName(field.name.c_str());
        D3D11_SHADER_TYPE_DESC theirs{};
        REQUIRE(SUCCEEDED(fieldType->GetDesc(&theirs)));
        CHECK(field.offset == theirs.Offset);
        checkType(field, fieldType);
    }
}

TEST_CASE("random buffers have the offsets that D3DReflect gives", "[layout]") {
    const std::string name = "layout" + std::to_string(GENERATE(range(1, TERN_LAYOUT_BATCHES + 1)));
    INFO(name << ".hlsl in the build folder");
    const core::ProgramCode program = core::readBundle(hlslBundle(name)).value().programs[0];
    ID3D11ShaderReflection* reflection = reflectWithDirect3D(program, program.stages[0]);
    for (const ShaderResource& resource : program.reflection.resources) {
        INFO(resource.name);
        ID3D11ShaderReflectionConstantBuffer* buffer = reflection->GetConstantBufferByName(resource.name.c_str());
        D3D11_SHADER_BUFFER_DESC bufferDesc{};
        REQUIRE(SUCCEEDED(buffer->GetDesc(&bufferDesc)));
        CHECK(resource.size + resource.stride == bufferDesc.Size);
        if (!resource.structName.empty()) {
            checkFields(resource.members, buffer->GetVariableByIndex(0)->GetType());
            continue;
        }
        for (const ShaderVariable& member : resource.members) {
            INFO(member.name);
            ID3D11ShaderReflectionVariable* variable = buffer->GetVariableByName(member.name.c_str());
            D3D11_SHADER_VARIABLE_DESC theirs{};
            REQUIRE(SUCCEEDED(variable->GetDesc(&theirs)));
            CHECK(member.offset == theirs.StartOffset);
            CHECK(member.size == theirs.Size);
            checkType(member, variable->GetType());
        }
    }
    reflection->Release();
}

using Parameters = std::vector<D3D11_SIGNATURE_PARAMETER_DESC>;

template <class Getter>
Parameters parametersOf(ID3D11ShaderReflection* stage, UINT D3D11_SHADER_DESC::* count, Getter get) {
    D3D11_SHADER_DESC desc{};
    REQUIRE(SUCCEEDED(stage->GetDesc(&desc)));
    Parameters parameters(desc.*count);
    for (UINT i = 0; i < parameters.size(); ++i) {
        REQUIRE(SUCCEEDED((stage->*get)(i, &parameters[i])));
    }
    return parameters;
}

void checkLink(const Parameters& outputs, const Parameters& inputs) {
    CHECK(!inputs.empty());
    for (const auto& input : inputs) {
        INFO(input.SemanticName << input.SemanticIndex);
        const auto output = std::ranges::find_if(outputs, [&](const auto& each) {
            return _stricmp(each.SemanticName, input.SemanticName) == 0 && each.SemanticIndex == input.SemanticIndex;
        });
        REQUIRE(output != outputs.end());
        CHECK(output->Register == input.Register);
        CHECK(output->ComponentType == input.ComponentType);
        CHECK((input.Mask & ~output->Mask) == 0);
    }
}

// Wine links stages by semantic, so drawing would not show a mismatch that Windows minds.
TEST_CASE("each stage finds its inputs in the registers that the stage before wrote") {
    using Stage = ID3D11ShaderReflection;
    using Desc = D3D11_SHADER_DESC;
    const std::string name = GENERATE("link_pixel", "link_geometry", "link_tessellation", "link_all");
    const core::ProgramCode program = core::readBundle(hlslBundle(name)).value().programs[0];
    Stage* before = reflectWithDirect3D(program, program.stages[0]);
    for (std::size_t i = 1; i < program.stages.size(); ++i) {
        INFO(name << ", " << program.stages[i].hlslEntry);
        Stage* stage = reflectWithDirect3D(program, program.stages[i]);
        checkLink(parametersOf(before, &Desc::OutputParameters, &Stage::GetOutputParameterDesc),
                  parametersOf(stage, &Desc::InputParameters, &Stage::GetInputParameterDesc));
        if (program.stages[i].stage == ShaderStage::Domain) {
            checkLink(parametersOf(before, &Desc::PatchConstantParameters, &Stage::GetPatchConstantParameterDesc),
                      parametersOf(stage, &Desc::PatchConstantParameters, &Stage::GetPatchConstantParameterDesc));
        }
        before->Release();
        before = stage;
    }
    before->Release();
}

}  // namespace
}  // namespace tern::test
