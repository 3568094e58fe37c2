#include "core/bundle.hpp"
#include "hlsl/bundles.hpp"
#include "support/gpu.hpp"

#ifdef _WIN32
#include <windows.h>

#include <d3d11shader.h>
#include <d3dcompiler.h>
#endif


namespace tern::test {
namespace {

std::string batchName(int batch) {
    return "layout" + std::to_string(batch);
}

/// Calls `visit` with the word and type of each scalar, in the order of an initializer list.
void forEachScalar(const std::vector<ShaderVariable>& members, std::uint32_t start, bool constants,
                   const std::function<void(std::uint32_t, ScalarType)>& visit) {
    for (const ShaderVariable& member : members) {
        const bool byColumn = member.matrix && !member.rowMajor;
        const std::uint32_t line = constants ? 4 : byColumn ? member.rows : member.columns;
        for (std::uint32_t element = 0; element < std::max(member.elementCount, 1U); ++element) {
            const std::uint32_t first = start + (member.offset + element * member.elementStride) / 4;
            forEachScalar(member.members, first, constants, visit);
            for (std::uint32_t i = 0; member.members.empty() && i < member.rows * member.columns; ++i) {
                const std::uint32_t row = i / member.columns;
                const std::uint32_t column = i % member.columns;
                visit(first + (byColumn ? column * line + row : row * line + column), member.scalarType);
            }
        }
    }
}

/// Gives each scalar a value of its own, with zeros between them, and adds those values to `expected`.
std::vector<std::uint32_t> fill(const ShaderResource& buffer, std::vector<std::uint32_t>& expected) {
    const bool constants = buffer.kind == ResourceKind::ConstantBuffer;
    std::vector<std::uint32_t> words((buffer.size + 2 * buffer.stride) / 4);
    forEachScalar(buffer.members, buffer.stride / 4, constants, [&](std::uint32_t word, ScalarType type) {
        const auto count = static_cast<std::uint32_t>(expected.size());
        words.at(word) = type == ScalarType::Bool ? (count % 3 != 0 ? 1 : 0) : 0x40000000 + count;
        expected.push_back(words[word]);
    });
    return words;
}

GPU_TEST("random buffers are read as they were written", "[layout]") {
    const int batch = GENERATE(range(1, TERN_LAYOUT_BATCHES + 1));
    INFO(batchName(batch) << ".hlsl in the build folder");
    const Program program = device.createProgram(hlslBundle(batchName(batch))).value();
    std::vector<std::uint32_t> expected;
    std::vector<Binding> bindings;
    std::vector<std::uint32_t> copied;
    for (const ResourceKind kind : {ResourceKind::ConstantBuffer, ResourceKind::Buffer}) {
        for (const ShaderResource& resource : program.reflection().resources) {
            if (resource.kind != kind) {
                continue;
            }
            const std::vector<std::uint32_t> words = fill(resource, expected);
            const BufferUsage usage = kind == ResourceKind::Buffer ? BufferUsage::ShaderRead : BufferUsage::Constant;
            bindings.emplace_back(resource.name, device.createBuffer({.usage = usage, .stride = resource.stride, .data = words}).value());
            copied = resource.name == "structured0" ? words : copied;
        }
    }
    REQUIRE(bindings.size() == 10);
    const auto copyStride = static_cast<std::uint32_t>(copied.size() * 2);
    const Buffer copy = device.createBuffer({BufferUsage::ShaderWrite, copied.size() * 4, copyStride}).value();
    const Buffer words = device.createBuffer({BufferUsage::ShaderWrite, expected.size() * 4, 4}).value();
    bindings.insert(bindings.end(), {{"copy", copy}, {"words", words}});
    compute([&](ComputePass& pass) {
        pass.setPipeline(device.createComputePipeline({program}).value());
        pass.setBindings(device.createBindings(program, bindings).value());
        pass.dispatch({});
    });
    CHECK(read<std::uint32_t>(words) == expected);

    // Direct3D stores true as all ones.
    std::vector<std::uint32_t> found = read<std::uint32_t>(copy);
    std::replace(found.begin(), found.end(), ~0U, 1U);
    CHECK(found == copied);
}

#ifdef _WIN32

template <class Function>
Function fromMicrosoft(const char* name) {
    static HMODULE library = LoadLibraryA("d3dcompiler_47.dll");
    REQUIRE(library != nullptr);
    return reinterpret_cast<Function>(reinterpret_cast<void*>(GetProcAddress(library, name)));
}

ID3D11ShaderReflection* reflectWithDirect3D(const core::ProgramCode& program) {
    ID3DBlob* code = nullptr;
    REQUIRE(SUCCEEDED(fromMicrosoft<decltype(&D3DCompile)>("D3DCompile")(program.hlsl.data(), program.hlsl.size(), nullptr, nullptr,
                                                 nullptr, "cs", "cs_5_0", D3DCOMPILE_SKIP_OPTIMIZATION, 0, &code, nullptr)));
    constexpr GUID reflectionId{0x8d536ca1, 0x0cca, 0x4956, {0xa8, 0x37, 0x78, 0x69, 0x63, 0x75, 0x55, 0x84}};
    void* reflection = nullptr;
    REQUIRE(SUCCEEDED(fromMicrosoft<decltype(&D3DReflect)>("D3DReflect")(code->GetBufferPointer(), code->GetBufferSize(),
                                                                        reflectionId, &reflection)));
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
    const int batch = GENERATE(range(1, TERN_LAYOUT_BATCHES + 1));
    INFO(batchName(batch) << ".hlsl in the build folder");
    const core::ProgramCode program = core::readBundle(hlslBundle(batchName(batch))).value().programs[0];
    ID3D11ShaderReflection* reflection = reflectWithDirect3D(program);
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

#endif

}  // namespace
}  // namespace tern::test
