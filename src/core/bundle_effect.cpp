#include "core/bundle_effect.hpp"

#include "core/bundle_sections.hpp"
#include "core/errors.hpp"

namespace tern::core {

TERN_FIELDS(Color, r.r, r.g, r.b, r.a);
TERN_FIELDS(SamplerDesc, r.minFilter, r.magFilter, r.mipFilter, r.addressU, r.addressV, r.addressW, r.borderColor,
            r.maxAnisotropy, r.lodBias, r.minLod, r.maxLod, r.compare);
TERN_FIELDS(DepthBias, r.constant, r.slope, r.clamp);
TERN_FIELDS(BlendEquation, r.src, r.dst, r.op);
TERN_FIELDS(Blend, r.color, r.alpha);
TERN_FIELDS(StencilFace, r.compare, r.pass, r.fail, r.depthFail);
TERN_FIELDS(StencilState, r.front, r.back, r.readMask, r.writeMask);

TERN_FIELDS(EffectAnnotation, r.name, r.scalarType, r.numbers, r.strings);
TERN_FIELDS(EffectStateValue, r.constant, r.parameter);
TERN_FIELDS(EffectFilters, r.minFilter, r.magFilter, r.mipFilter, r.maxAnisotropy);
TERN_FIELDS(EffectSampler, r.state, r.texture, r.filters);
TERN_FIELDS(EffectParameter, r.name, r.semantic, r.annotations, r.kind, r.resource, r.member, r.samplers, r.strings);
TERN_FIELDS(EffectRasterState, r.cull, r.frontFace, r.wireframe, r.depthClamp, r.depthBias, r.depthOffset, r.scissor);
TERN_FIELDS(EffectBlendTarget, r.blend, r.writeMask);
TERN_FIELDS(EffectBlendState, r.targets, r.alphaToCoverage, r.blendColor, r.sampleMask);
TERN_FIELDS(EffectDepthStencilState, r.depthTest, r.depthWrite, r.depthCompare, r.stencil, r.stencilReference);
TERN_FIELDS(EffectStates, r.raster, r.blend, r.depthStencil);
TERN_FIELDS(EffectPassSampler, r.resource, r.element, r.state, r.filters);
TERN_FIELDS(EffectPassTexture, r.resource, r.element, r.source, r.sourceElement);
TERN_FIELDS(EffectPass, r.name, r.annotations, r.states, r.samplers, r.textures, r.programs, r.programParameter,
            r.blendColorParameter, r.stencilReferenceParameter);
TERN_FIELDS(EffectTechnique, r.name, r.annotations, r.style, r.passes);
TERN_FIELDS(EffectBundle, r.name, r.reflection.resources, r.reflection.parameters, r.reflection.techniques);

Result<EffectBundle> readEffectBundle(Bytes bytes) {
    auto sections = readSections(bytes);
    TERN_TRY(sections);
    if (!sections->effect) {
        return makeError(ErrorCode::InvalidArgument,
                         "the bundle holds a program and no effect; pass it to Device::createProgram, or compile an "
                         "effect file with no entry points named");
    }
    EffectBundle bundle{.programs = std::move(sections->programs)};
    ArchiveReader section(*sections->effect);
    section.fields(bundle);
    if (section.failed()) {
        return corruptBundle("the effect runs past its section");
    }
    if (const std::string_view fault = findEffectFault(bundle); !fault.empty()) {
        return corruptBundle(fault);
    }
    for (const ProgramCode& program : bundle.programs) {
        bundle.reflection.programs.push_back(program.reflection);
    }
    return bundle;
}

std::vector<std::byte> writeEffectBundle(const EffectBundle& bundle) {
    ArchiveWriter section;
    section.fields(bundle);
    return writeSections(bundle.programs, section.bytes);
}

}  // namespace tern::core
