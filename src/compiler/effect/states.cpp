#include "compiler/effect/states.hpp"

#include "compiler/text.hpp"
#include "core/legacy_filters.hpp"

#include <cmath>

namespace tern::compiler {
namespace {

constexpr std::string_view blendFactors =
    "ZERO=1 ONE SRC_COLOR INV_SRC_COLOR SRC_ALPHA INV_SRC_ALPHA DEST_ALPHA INV_DEST_ALPHA DEST_COLOR INV_DEST_COLOR "
    "SRC_ALPHA_SAT BOTH_SRC_ALPHA BOTH_INV_SRC_ALPHA BLEND_FACTOR INV_BLEND_FACTOR SRC1_COLOR INV_SRC1_COLOR "
    "SRC1_ALPHA "
    "INV_SRC1_ALPHA";
constexpr std::uint32_t bothSrcAlpha = 12;
constexpr std::uint32_t bothInvSrcAlpha = 13;

/// For the enums that Tern lists in Direct3D's order, which counts from 1.
template <class Enum>
Enum readEnum(StateReader& reader, std::string_view name, std::string_view choices, Enum fallback,
              std::uint32_t index = 0) {
    return static_cast<Enum>(reader.choice(name, choices, static_cast<std::uint32_t>(fallback) + 1, index) - 1);
}

float readFinite(StateReader& reader, std::string_view name, float fallback) {
    const double value = reader.number(name, fallback);
    reader.require(!std::isnan(value), name, "it is not a number");
    return static_cast<float>(
        std::clamp<double>(value, -std::numeric_limits<float>::max(), std::numeric_limits<float>::max()));
}

std::uint8_t readByte(StateReader& reader, std::string_view name, std::uint8_t fallback) {
    return static_cast<std::uint8_t>(reader.bits(name, "FALSE=0 TRUE", fallback));
}

BlendFactor readFactor(StateReader& reader, const std::string& name, std::uint32_t fallback, std::uint32_t target,
                       bool alpha) {
    using enum BlendFactor;
    static constexpr std::array factors{Zero,
                                        One,
                                        SrcColor,
                                        OneMinusSrcColor,
                                        SrcAlpha,
                                        OneMinusSrcAlpha,
                                        DstAlpha,
                                        OneMinusDstAlpha,
                                        DstColor,
                                        OneMinusDstColor,
                                        SrcAlphaSaturate,
                                        SrcAlpha,
                                        OneMinusSrcAlpha,
                                        Constant,
                                        OneMinusConstant};
    const std::uint32_t chosen = reader.choice(name, blendFactors, fallback, target);
    reader.require(chosen <= factors.size(), name, "Tern has no dual-source blending", target);
    switch (const BlendFactor factor = factors[chosen - 1]; alpha ? factor : Zero) {
    case SrcColor:
        return SrcAlpha;
    case OneMinusSrcColor:
        return OneMinusSrcAlpha;
    case DstColor:
        return DstAlpha;
    case OneMinusDstColor:
        return OneMinusDstAlpha;
    case SrcAlphaSaturate:
        return One;
    default:
        return factor;
    }
}

BlendEquation readEquation(StateReader& reader, std::string_view suffix, std::uint32_t target, bool alpha) {
    const std::string source = concat("SrcBlend", suffix);
    BlendEquation equation{
        readFactor(reader, source, 2, target, alpha), readFactor(reader, concat("DestBlend", suffix), 1, target, alpha),
        readEnum(reader, concat("BlendOp", suffix), "ADD=1 SUBTRACT REV_SUBTRACT MIN MAX", BlendOp::Add, target)};
    const std::uint32_t chosen = reader.choice(source, blendFactors, 2, target);
    if (chosen == bothSrcAlpha || chosen == bothInvSrcAlpha) {
        equation.dst = chosen == bothSrcAlpha ? BlendFactor::OneMinusSrcAlpha : BlendFactor::SrcAlpha;
    }
    return equation;
}

ColorMask readMask(StateReader& reader, std::string_view name, std::uint32_t index) {
    return static_cast<ColorMask>(reader.bits(name, "FALSE=0 TRUE RED=1 GREEN BLUE=4 ALPHA=8 ALL=15", 15, index) & 15);
}

StencilFace readFace(StateReader& reader, std::string_view prefix, std::string_view depthFail) {
    const auto operation = [&](std::string_view name) {
        return readEnum(reader, concat(prefix, "Stencil", name),
                        "KEEP=1 ZERO REPLACE INCR_SAT DECR_SAT INVERT INCR DECR", StencilOp::Keep);
    };
    return {readCompare(reader, concat(prefix, "StencilFunc"), CompareOp::Always), operation("Pass"), operation("Fail"),
            operation(depthFail)};
}

/// What both eras have. Direct3D 9 names the winding that it culls, and its front is clockwise.
EffectRasterState readRaster(StateReader& reader, std::string_view cullModes) {
    const std::uint32_t fill = reader.choice("FillMode", "POINT=1 WIREFRAME SOLID", 3);
    reader.require(fill != 1, "FillMode", "draw with Topology::Points");
    return {.cull = readEnum(reader, "CullMode", cullModes, CullMode::Back), .wireframe = fill == 2};
}

EffectBlendState readLegacyBlend(StateReader& reader) {
    const Blend blend{readEquation(reader, "", 0, false),
                      readEquation(reader, reader.flag("SeparateAlphaBlendEnable", false) ? "Alpha" : "", 0, true)};
    readEquation(reader, "Alpha", 0, true);
    EffectBlendState state{.blendColor = reader.color("BlendFactor", {1, 1, 1, 1}, true),
                           .sampleMask = reader.bits("MultiSampleMask", "FALSE=0", ~0U)};
    for (std::uint32_t i = 0; i < state.targets.size(); ++i) {
        state.targets[i] = {reader.flag("AlphaBlendEnable", false) ? std::optional(blend) : std::nullopt,
                            readMask(reader, i == 0 ? "ColorWriteEnable" : concat("ColorWriteEnable", i), 0)};
    }
    return state;
}

EffectDepthStencilState readLegacyDepth(StateReader& reader) {
    const std::uint32_t test = reader.choice("ZEnable", "FALSE=0 TRUE USEW", 1);
    reader.require(test != 2, "ZEnable", "Tern has no w-buffer");
    StencilState stencil{readFace(reader, "", "ZFail"), readFace(reader, "CCW_", "ZFail"),
                         readByte(reader, "StencilMask", 0xff), readByte(reader, "StencilWriteMask", 0xff)};
    stencil.back = reader.flag("TwoSidedStencilMode", false) ? stencil.back : stencil.front;
    return {.depthTest = test != 0,
            .depthWrite = reader.flag("ZWriteEnable", true),
            .depthCompare = readCompare(reader, "ZFunc", CompareOp::LessEqual),
            .stencil = reader.flag("StencilEnable", false) ? std::optional(stencil) : std::nullopt};
}

std::optional<EffectFilters> readLegacyFilters(StateReader& reader, SamplerDesc& sampler, const IndexOf& indexOf) {
    bool followsParameter = false;
    const auto read = [&](std::string_view name, std::uint32_t fallback) -> EffectStateValue {
        const bool isFilter = name.ends_with("Filter");
        const StateValue* value = reader.find(name);
        const Variable* parameter = plainParameter(value, 1);
        // Without brackets, a filter's name wins over a parameter that is spelled the same.
        if (parameter != nullptr && (value->bracketed || !isFilter) && !evaluate(value->expr)) {
            followsParameter = true;
            return {fallback, indexOf(parameter)};
        }
        return {isFilter ? reader.choice(name, "NONE=0 POINT LINEAR ANISOTROPIC PYRAMIDALQUAD=6 GAUSSIANQUAD", fallback)
                         : reader.bits(name, "FALSE=0", fallback)};
    };
    constexpr core::LegacyFilters usual;
    const EffectFilters filters{read("MinFilter", usual.min), read("MagFilter", usual.mag),
                                read("MipFilter", usual.mip), read("MaxAnisotropy", usual.maxAnisotropy)};
    sampler.lodBias = readFinite(reader, "MipMapLodBias", 0);
    sampler.minLod = std::clamp(readFinite(reader, "MaxMipLevel", 0), 0.0F, sampler.maxLod);
    core::LegacyFilters{filters.minFilter.constant, filters.magFilter.constant, filters.mipFilter.constant,
                        filters.maxAnisotropy.constant}
        .applyTo(sampler);
    return followsParameter ? std::optional(filters) : std::nullopt;
}

void readFilter(StateReader& reader, SamplerDesc& sampler, bool comparison) {
    constexpr std::pair<std::string_view, std::uint32_t> filters[] = {{"MIN_MAG_MIP_POINT", 0x00},
                                                                      {"MIN_MAG_POINT_MIP_LINEAR", 0x01},
                                                                      {"MIN_POINT_MAG_LINEAR_MIP_POINT", 0x04},
                                                                      {"MIN_POINT_MAG_MIP_LINEAR", 0x05},
                                                                      {"MIN_LINEAR_MAG_MIP_POINT", 0x10},
                                                                      {"MIN_LINEAR_MAG_POINT_MIP_LINEAR", 0x11},
                                                                      {"MIN_MAG_LINEAR_MIP_POINT", 0x14},
                                                                      {"MIN_MAG_MIP_LINEAR", 0x15},
                                                                      {"ANISOTROPIC", 0x55}};
    std::string choices;
    for (const auto& [name, value] : filters) {
        choices += concat(name, "=", value, " COMPARISON_", name, "=", value + 0x80, " ");
    }
    const std::uint32_t filter = reader.choice("Filter", choices, 0x15);
    const auto bit = [&](std::uint32_t mask) { return (filter & mask) != 0 ? Filter::Linear : Filter::Nearest; };
    sampler.minFilter = bit(0x10);
    sampler.magFilter = bit(0x04);
    sampler.mipFilter = bit(0x01);
    const std::uint32_t anisotropy = std::clamp(reader.bits("MaxAnisotropy", "FALSE=0", 16), 1U, 16U);
    sampler.maxAnisotropy = (filter & 0x40) != 0 ? anisotropy : 1;
    sampler.lodBias = readFinite(reader, "MipLODBias", 0);
    sampler.maxLod = std::clamp(readFinite(reader, "MaxLOD", sampler.maxLod), 0.0F, sampler.maxLod);
    sampler.minLod = std::clamp(readFinite(reader, "MinLOD", 0), 0.0F, sampler.maxLod);
    const CompareOp compare = readCompare(reader, "ComparisonFunc", CompareOp::Never);
    sampler.compare = comparison ? std::optional(compare) : std::nullopt;
}

}  // namespace

CompareOp readCompare(StateReader& reader, std::string_view name, CompareOp fallback) {
    return readEnum(reader, name, comparisons, fallback);
}

EffectRasterState readRasterizerState(const States& states, std::vector<std::string>& warnings) {
    StateReader reader(states);
    EffectRasterState state = readRaster(reader, "NONE=1 FRONT BACK");
    state.frontFace = reader.flag("FrontCounterClockwise", false) ? Winding::CounterClockwise : Winding::Clockwise;
    state.depthClamp = !reader.flag("DepthClipEnable", true);
    state.depthBias = {static_cast<std::int32_t>(reader.bits("DepthBias", "FALSE=0", 0)),
                       readFinite(reader, "SlopeScaledDepthBias", 0), readFinite(reader, "DepthBiasClamp", 0)};
    state.scissor = reader.flag("ScissorEnable", false);
    reader.flag("MultisampleEnable", false);
    reader.ignore("AntialiasedLineEnable", false, "only a multisampled target smooths lines", warnings);
    reader.finish("a RasterizerState");
    return state;
}

EffectBlendState readBlendState(const States& states) {
    StateReader reader(states);
    EffectBlendState state{.alphaToCoverage = reader.flag("AlphaToCoverageEnable", false)};
    for (std::uint32_t i = 0; i < state.targets.size(); ++i) {
        const Blend blend{readEquation(reader, "", i, false), readEquation(reader, "Alpha", i, true)};
        state.targets[i] = {reader.flag("BlendEnable", false, i) ? std::optional(blend) : std::nullopt,
                            readMask(reader, "RenderTargetWriteMask", i)};
    }
    reader.finish("a BlendState");
    return state;
}

EffectDepthStencilState readDepthStencilState(const States& states) {
    StateReader reader(states);
    const StencilState stencil{readFace(reader, "FrontFace", "DepthFail"), readFace(reader, "BackFace", "DepthFail"),
                               readByte(reader, "StencilReadMask", 0xff), readByte(reader, "StencilWriteMask", 0xff)};
    const EffectDepthStencilState state{.depthTest = reader.flag("DepthEnable", true),
                                        .depthWrite = reader.bits("DepthWriteMask", "ZERO=0 ALL FALSE=0 TRUE", 1) != 0,
                                        .depthCompare = readCompare(reader, "DepthFunc", CompareOp::Less),
                                        .stencil = reader.flag("StencilEnable", false) ? std::optional(stencil)
                                                                                       : std::nullopt};
    reader.finish("a DepthStencilState");
    return state;
}

void readRenderStates(StateReader& reader, EffectStates& states) {
    if (reader.hasAny("CullMode FillMode DepthBias SlopeScaleDepthBias ScissorTestEnable")) {
        EffectRasterState& raster = states.raster.emplace(readRaster(reader, "NONE=1 CW CCW"));
        raster.depthOffset = readFinite(reader, "DepthBias", 0);
        raster.depthBias.slope = readFinite(reader, "SlopeScaleDepthBias", 0);
        raster.scissor = reader.flag("ScissorTestEnable", false);
    }
    if (reader.hasAny(
            "AlphaBlendEnable SrcBlend DestBlend BlendOp SeparateAlphaBlendEnable SrcBlendAlpha DestBlendAlpha "
            "BlendOpAlpha BlendFactor ColorWriteEnable ColorWriteEnable1 ColorWriteEnable2 ColorWriteEnable3 "
            "MultiSampleMask")) {
        states.blend = readLegacyBlend(reader);
    }
    if (reader.hasAny(
            "ZEnable ZWriteEnable ZFunc StencilEnable StencilFunc StencilPass StencilFail StencilZFail StencilRef "
            "StencilMask StencilWriteMask TwoSidedStencilMode CCW_StencilFunc CCW_StencilPass CCW_StencilFail "
            "CCW_StencilZFail")) {
        states.depthStencil = readLegacyDepth(reader);
    }
}

EffectSampler readSampler(const States& states, bool direct3D9, bool comparison, const IndexOf& indexOf) {
    StateReader reader(states);
    direct3D9 = !comparison && !reader.hasAny("Filter") &&
                (direct3D9 || reader.hasAny("MinFilter MagFilter MipFilter MipMapLodBias MaxMipLevel"));
    SamplerDesc sampler;
    for (const auto& [name, mode] : {std::pair{"AddressU", &sampler.addressU}, std::pair{"AddressV", &sampler.addressV},
                                     std::pair{"AddressW", &sampler.addressW}}) {
        *mode = readEnum(reader, name, "WRAP=1 MIRROR CLAMP BORDER MIRROR_ONCE",
                         direct3D9 ? AddressMode::Repeat : AddressMode::Clamp);
    }
    const Color border = reader.color("BorderColor", {}, direct3D9);
    if (sampler.addressU == AddressMode::Border || sampler.addressV == AddressMode::Border ||
        sampler.addressW == AddressMode::Border) {
        sampler.borderColor = border;
    }
    std::optional<EffectFilters> filters;
    if (direct3D9) {
        filters = readLegacyFilters(reader, sampler, indexOf);
    } else {
        readFilter(reader, sampler, comparison);
    }
    reader.require(!reader.flag("SRGBTexture", false), "SRGBTexture", "give the texture an sRGB format instead");
    reader.take("Texture");
    reader.finish(direct3D9 ? "a Direct3D 9 sampler" : "a SamplerState");
    return {.state = sampler, .filters = filters};
}

}  // namespace tern::compiler
