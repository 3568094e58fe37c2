#include "compiler/spirv/from_glsl.hpp"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <spirv-tools/libspirv.hpp>
#include <spirv-tools/optimizer.hpp>

#include <mutex>

namespace tern::compiler {
namespace {

constexpr spv_target_env environment = SPV_ENV_VULKAN_1_1;

EShLanguage languageOf(ShaderStage stage) {
    switch (stage) {
    case ShaderStage::Vertex:
        return EShLangVertex;
    case ShaderStage::Hull:
        return EShLangTessControl;
    case ShaderStage::Domain:
        return EShLangTessEvaluation;
    case ShaderStage::Geometry:
        return EShLangGeometry;
    case ShaderStage::Pixel:
        return EShLangFragment;
    default:
        return EShLangCompute;
    }
}

Spirv runGlslang(const std::string& source, ShaderStage stage, Location entryPoint) {
    // glslang's tables of built-ins belong to the process, and take long to make.
    static std::once_flag initialized;
    std::call_once(initialized, glslang::InitializeProcess);

    TBuiltInResource limits = *GetDefaultResources();
    limits.maxGeometryOutputVertices = 1024;
    const auto rules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules | EShMsgSuppressWarnings);
    const EShLanguage language = languageOf(stage);
    const char* const text = source.c_str();
    glslang::TShader shader(language);
    shader.setStrings(&text, 1);
    shader.setEnvInput(glslang::EShSourceGlsl, language, glslang::EShClientVulkan, 100);
    shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_1);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_3);
    shader.setNanMinMaxClamp(true);  // As on Direct3D, min and max prefer the operand that is a number.
    if (!shader.parse(&limits, 460, false, rules)) {
        failInternally(entryPoint, "glslang", shader.getInfoLog());
    }
    glslang::TProgram program;
    program.addShader(&shader);
    if (!program.link(rules)) {
        failInternally(entryPoint, "glslang", program.getInfoLog());
    }
    Spirv spirv;
    glslang::GlslangToSpv(*program.getIntermediate(language), spirv);
    return spirv;
}

/// Enough to resolve objects and to find what is unused. The driver does the rest.
void addPasses(spvtools::Optimizer& optimizer) {
    using namespace spvtools;
    optimizer.RegisterPass(CreateWrapOpKillPass())
        .RegisterPass(CreateDeadBranchElimPass())
        .RegisterPass(CreateLocalSingleBlockLoadStoreElimPass())
        .RegisterPass(CreateLocalSingleStoreElimPass())
        .RegisterPass(CreateAggressiveDCEPass())
        .RegisterPass(CreateMergeReturnPass())
        .RegisterPass(CreateInlineExhaustivePass())
        .RegisterPass(CreateEliminateDeadFunctionsPass())
        .RegisterPass(CreatePrivateToLocalPass());
    // The second round sees the indices and branches that the first one made constant.
    for (int round = 0; round < 2; ++round) {
        optimizer.RegisterPass(CreateScalarReplacementPass())
            .RegisterPass(CreateLocalAccessChainConvertPass())
            .RegisterPass(CreateLocalSingleBlockLoadStoreElimPass())
            .RegisterPass(CreateLocalSingleStoreElimPass())
            .RegisterPass(CreateLocalMultiStoreElimPass())
            .RegisterPass(CreateSimplificationPass())
            .RegisterPass(CreateDeadBranchElimPass())
            .RegisterPass(CreateVectorDCEPass())
            .RegisterPass(CreateAggressiveDCEPass())
            .RegisterPass(CreateBlockMergePass());
    }
    optimizer.RegisterPass(CreateRedundancyEliminationPass())
        .RegisterPass(CreateAggressiveDCEPass())
        .RegisterPass(CreateCompactIdsPass());
}

}  // namespace

Spirv compileGlsl(const std::string& source, ShaderStage stage, bool precise, Location entryPoint) {
    Spirv raw = runGlslang(source, stage, entryPoint);
    if (precise) {
        forbidContraction(raw);
    }
    std::string messages;
    const auto collect = [&](spv_message_level_t, const char*, const spv_position_t&, const char* text) {
        messages += concat(text, "\n");
    };
    spvtools::Optimizer optimizer(environment);
    optimizer.SetMessageConsumer(collect);
    addPasses(optimizer);
    spvtools::SpirvTools validator(environment);
    validator.SetMessageConsumer(collect);
    Spirv spirv;
    if (!optimizer.Run(raw.data(), raw.size(), &spirv) || !validator.Validate(spirv)) {
        failInternally(entryPoint, "SPIRV-Tools", messages);
    }
    return spirv;
}

}  // namespace tern::compiler
