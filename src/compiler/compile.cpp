#include "compiler/hlsl/parser.hpp"
#include "compiler/hlsl/preprocessor.hpp"
#include "compiler/hlsl/source_files.hpp"
#include "compiler/link/program.hpp"

#include <tern/compiler.hpp>

#include <algorithm>

namespace tern {
namespace {

using namespace compiler;

Result<std::vector<EntryPoint>> entryPointsOf(const ShaderDesc& desc) {
    std::vector<EntryPoint> entries{{ShaderStage::Vertex, desc.vertex}, {ShaderStage::Hull, desc.hull},
                                    {ShaderStage::Domain, desc.domain}, {ShaderStage::Geometry, desc.geometry},
                                    {ShaderStage::Pixel, desc.pixel},   {ShaderStage::Compute, desc.compute}};
    std::erase_if(entries, [](const EntryPoint& entry) { return entry.name.empty(); });
    if (entries.empty() || (!desc.compute.empty() && entries.size() > 1)) {
        return core::makeError(ErrorCode::InvalidArgument, toUtf8(desc.file), ": error: ",
                               entries.empty() ? "no entry point is given; name the function of at least one stage"
                                               : "a compute shader cannot share a program with other stages");
    }
    return entries;
}

Result<CompiledShader> compileWith(const ShaderDesc& desc, SourceFiles& files) {
    const auto entries = entryPointsOf(desc);
    TERN_TRY(entries);
    try {
        Tokens tokens = preprocess(files, desc.defines);
        Module module;
        Parser parser(tokens, module);
        parser.parseModule();
        if (!parser.rewrites().empty()) {
            tokens = parser.rewrites().apply(tokens);
            module = {};
            Parser(tokens, module).parseModule();
        }
        core::Bundle bundle;
        core::ProgramCode& program =
            bundle.programs.emplace_back(buildProgram(module, tokens, *entries, {&files.mainFile().name}));
        program.name = toUtf8(desc.file.stem());
        return CompiledShader{core::writeBundle(bundle), program.reflection, files.filesRead(), module.warnings};
    } catch (const CompileError& failure) {
        return failure.error;
    } catch (const std::bad_alloc&) {
        return core::makeError(ErrorCode::OutOfMemory, toUtf8(desc.file), ": error: the compiler ran out of memory");
    } catch (const std::exception& failure) {
        return core::makeError(ErrorCode::InvalidData, toUtf8(desc.file), ": error: internal error: ", failure.what());
    }
}

}  // namespace

Result<CompiledShader> compileShader(const ShaderDesc& desc) {
    SourceFiles files(desc);
    return compileWith(desc, files);
}

struct ShaderWatcher::State {
    ShaderDesc desc;
    std::optional<std::vector<FileStamp>> stamps;
};

ShaderWatcher::ShaderWatcher(ShaderDesc desc) : state_(std::make_unique<State>(State{std::move(desc), {}})) {}
ShaderWatcher::ShaderWatcher(ShaderWatcher&&) noexcept = default;
ShaderWatcher& ShaderWatcher::operator=(ShaderWatcher&&) noexcept = default;
ShaderWatcher::~ShaderWatcher() = default;

std::optional<Result<CompiledShader>> ShaderWatcher::poll() {
    const auto unchanged = [](const FileStamp& stamp) { return stamp == FileStamp::of(stamp.path); };
    if (state_->stamps && std::ranges::all_of(*state_->stamps, unchanged)) {
        return std::nullopt;
    }
    SourceFiles files(state_->desc);
    Result<CompiledShader> result = compileWith(state_->desc, files);
    state_->stamps = files.stamps();
    return result;
}

}  // namespace tern
