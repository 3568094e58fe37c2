#include "compiler/effect/effect.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/hlsl/preprocessor.hpp"
#include "compiler/hlsl/source_files.hpp"
#include "compiler/link/adapters.hpp"

#include <tern/compiler.hpp>

#include <algorithm>

namespace tern {
namespace {

using namespace compiler;

std::vector<EntryPoint> entryPointsOf(const ShaderDesc& desc) {
    std::vector<EntryPoint> entries{{ShaderStage::Vertex, desc.vertex}, {ShaderStage::Hull, desc.hull},
                                    {ShaderStage::Domain, desc.domain}, {ShaderStage::Geometry, desc.geometry},
                                    {ShaderStage::Pixel, desc.pixel},   {ShaderStage::Compute, desc.compute}};
    std::erase_if(entries, [](const EntryPoint& entry) { return entry.name.empty(); });
    return entries;
}

CompiledShader compileProgram(Tokens tokens, std::vector<EntryPoint> entries, Location file, const std::string& name) {
    Module module;
    Parser parser(tokens, module, ParseMode::Shader);
    parser.parseModule();
    std::vector<std::string> warnings = module.warnings;
    const auto parseAgain = [&] {
        module = {};
        Parser(tokens, module, ParseMode::Shader).parseModule();
    };
    if (!parser.rewrites().empty()) {
        tokens = parser.rewrites().apply(tokens);
        parseAgain();
    }
    std::vector<StageCall> calls;
    for (const EntryPoint& entry : entries) {
        const Function& function = findFunction(module, entry.name, concat(stageName(entry.stage), " shader"), file);
        calls.push_back({entry.stage, &function, function.where});
    }
    Adapters adapters(warnings);
    entries = adapters.adapt(calls, false);
    if (!adapters.empty()) {
        adapters.appendTo(tokens);
        parseAgain();
    }
    core::Bundle bundle;
    SpirvCache cache;
    core::ProgramCode& program = bundle.programs.emplace_back(buildProgram(module, tokens, entries, file, cache));
    program.name = name;
    return {.bundle = core::writeBundle(bundle), .reflection = program.reflection, .warnings = std::move(warnings)};
}

CompiledShader compileEffect(const Tokens& tokens, Location file, const std::string& name) {
    CompiledShader shader;
    core::EffectBundle bundle = buildEffect(tokens, file, shader.warnings);
    bundle.name = name;
    shader.bundle = core::writeEffectBundle(bundle);
    shader.reflection.resources = bundle.reflection.resources;
    for (const ProgramReflection& program : bundle.reflection.programs) {
        shader.reflection.stages |= program.stages;
        for (std::size_t i = 0; i < program.resources.size(); ++i) {
            shader.reflection.resources[i].stages |= program.resources[i].stages;
        }
    }
    shader.effect = std::move(bundle.reflection);
    return shader;
}

Result<CompiledShader> compileWith(const ShaderDesc& desc, SourceFiles& files) {
    const std::vector<EntryPoint> entries = entryPointsOf(desc);
    if (!desc.compute.empty() && entries.size() > 1) {
        return core::makeError(ErrorCode::InvalidArgument, toUtf8(desc.file),
                               ": error: a compute shader cannot share a program with other stages");
    }
    try {
        Tokens tokens = preprocess(files, desc.defines);
        const Location file{&files.mainFile().name};
        const std::string name = toUtf8(desc.file.stem());
        CompiledShader shader = entries.empty() ? compileEffect(tokens, file, name)
                                                : compileProgram(std::move(tokens), entries, file, name);
        shader.files = files.filesRead();
        return shader;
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
