#include "compiler/spirv/to_opengl.hpp"

#include "compiler/glsl/emitter.hpp"
#include "compiler/spirv/from_glsl.hpp"

#include <spirv_glsl.hpp>

#include <algorithm>

namespace tern::compiler {
namespace {

class Translator {
public:
    Translator(const Spirv& spirv, const Resources& resources, core::ProgramCode& program)
        : compiler_(spirv), resources_(resources), program_(program) {}

    std::string run() {
        auto options = compiler_.get_common_options();
        options.version = 450;
        options.vertex.support_nonzero_base_instance = false;
        options.relax_nan_checks = true;                  // Drivers' own min and max already prefer the number.
        options.force_zero_initialized_variables = true;  // Mesa warns of the unused parts of a vector otherwise.
        compiler_.set_common_options(options);

        const spirv_cross::ShaderResources declared = compiler_.get_shader_resources();
        bindTextures();
        for (const auto* list : {&declared.uniform_buffers, &declared.storage_buffers, &declared.storage_images}) {
            for (const spirv_cross::Resource& resource : *list) {
                compiler_.set_decoration(resource.id, spv::DecorationBinding, bindingOf(resource.id));
            }
        }
        return compiler_.compile();
    }

private:
    [[nodiscard]] Object objectOf(spirv_cross::ID id) const {
        const std::uint32_t binding = compiler_.get_decoration(id, spv::DecorationBinding);
        const bool isElement = compiler_.get_decoration(id, spv::DecorationDescriptorSet) == arrayElementSet;
        return isElement ? resources_.objects[binding] : Object{binding};
    }

    std::uint32_t bindingOf(spirv_cross::ID id) {
        if (compiler_.get_decoration(id, spv::DecorationDescriptorSet) == baseVertexSet) {
            program_.glslReadsBaseVertex = true;
            return core::glslBaseVertexBinding;
        }
        const Object object = objectOf(id);
        return program_.glslBindings[object.resource] + object.element;
    }

    void bindTextures() {
        const spirv_cross::VariableID noSampler = compiler_.build_dummy_sampler_for_combined_images();
        compiler_.build_combined_image_samplers();
        std::vector<core::GlslTextureUnit>& units = program_.glslTextureUnits;
        for (const spirv_cross::CombinedImageSampler& pair : compiler_.get_combined_image_samplers()) {
            const Object texture = objectOf(pair.image_id);
            const Object sampler =
                pair.sampler_id == noSampler ? Object{core::GlslTextureUnit::noSampler} : objectOf(pair.sampler_id);
            const core::GlslTextureUnit wanted{texture.resource, texture.element, sampler.resource, sampler.element};
            const auto unit = static_cast<std::uint32_t>(std::ranges::find(units, wanted) - units.begin());
            if (unit == units.size()) {
                units.push_back(wanted);
            }
            compiler_.set_decoration(pair.combined_id, spv::DecorationBinding, unit);
            compiler_.set_name(pair.combined_id, concat(compiler_.get_name(pair.image_id), "Unit", unit));
        }
    }

    spirv_cross::CompilerGLSL compiler_;
    const Resources& resources_;
    core::ProgramCode& program_;
};

}  // namespace

std::string toOpenGl(const Spirv& spirv, const Resources& resources, core::ProgramCode& program, Location entryPoint) {
    try {
        return Translator(spirv, resources, program).run();
    } catch (const spirv_cross::CompilerError& error) {
        failInternally(entryPoint, "SPIRV-Cross", error.what());
    }
}

}  // namespace tern::compiler
