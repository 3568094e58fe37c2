#include "hlsl/bundles.hpp"
#include "support/gpu.hpp"

namespace tern::test {
namespace {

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

/// Gives each scalar the value that the shader expects, with zeros between them. `count` numbers the scalars.
std::vector<std::uint32_t> fill(const ShaderResource& buffer, std::uint32_t& count) {
    const bool constants = buffer.kind == ResourceKind::ConstantBuffer;
    std::vector<std::uint32_t> words((buffer.size + 2 * buffer.stride) / 4);
    forEachScalar(buffer.members, buffer.stride / 4, constants, [&](std::uint32_t word, ScalarType type) {
        words.at(word) = type == ScalarType::Bool ? (count % 3 != 0 ? 1 : 0) : 0x40000000 + count;
        ++count;
    });
    return words;
}

GPU_TEST("random buffers are read as they were written", "[layout]") {
    const std::string name = "layout" + std::to_string(GENERATE(range(1, TERN_LAYOUT_BATCHES + 1)));
    INFO(name << ".hlsl in the build folder");
    const Program program = device.createProgram(hlslBundle(name)).value();
    std::uint32_t scalars = 0;
    std::vector<Binding> bindings;
    std::vector<std::uint32_t> copied;
    for (const ResourceKind kind : {ResourceKind::ConstantBuffer, ResourceKind::Buffer}) {
        for (const ShaderResource& resource : program.reflection().resources) {
            if (resource.kind != kind) {
                continue;
            }
            const std::vector<std::uint32_t> words = fill(resource, scalars);
            const BufferUsage usage = kind == ResourceKind::Buffer ? BufferUsage::ShaderRead : BufferUsage::Constant;
            bindings.emplace_back(
                resource.name, device.createBuffer({.usage = usage, .stride = resource.stride, .data = words}).value());
            copied = resource.name == "structured0" ? words : copied;
        }
    }
    REQUIRE(bindings.size() == 10);
    const auto copyStride = static_cast<std::uint32_t>(copied.size() * 2);
    const Buffer copy = device.createBuffer({BufferUsage::ShaderWrite, copied.size() * 4, copyStride}).value();
    const Buffer words = device.createBuffer({BufferUsage::ShaderWrite, 8, 4}).value();
    bindings.insert(bindings.end(), {{"copy", copy}, {"words", words}});
    compute([&](ComputePass& pass) {
        pass.setPipeline(device.createComputePipeline({program}).value());
        pass.setBindings(device.createBindings(program, bindings).value());
        pass.dispatch({});
    });
    INFO("how many scalars were right, and the line of a wrong one");
    CHECK(read<std::uint32_t>(words) == std::vector<std::uint32_t>{scalars, 0});

    // Direct3D stores true as all ones.
    std::vector<std::uint32_t> found = read<std::uint32_t>(copy);
    std::replace(found.begin(), found.end(), ~0U, 1U);
    CHECK(found == copied);
}

}  // namespace
}  // namespace tern::test
