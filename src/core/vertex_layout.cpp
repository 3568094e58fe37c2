#include "core/vertex_layout.hpp"

#include "core/letter_case.hpp"

#include <algorithm>

namespace tern::core {

namespace {

struct PlacedAttribute {
    std::string semantic;  // As in "TEXCOORD1".
    AttributeInfo info;
};

std::string semanticText(std::string_view name, std::uint32_t index) {
    return concat(upperCase(name), index);
}

std::uint32_t sizeOf(Format format) {
    return formatInfo(format).blockBytes;
}

std::uint32_t alignmentOf(Format format) {
    return std::min(sizeOf(format), 4U);
}

/// How a user would write the semantic in C++.
std::string spelling(const VertexInput& input) {
    for (const char* name :
         {"Position", "Normal", "Tangent", "Binormal", "TexCoord", "Color", "BlendIndices", "BlendWeight"}) {
        if (upperCase(name) == input.semantic) {
            return concat("Semantic::", name, input.semanticIndex > 0 ? concat("[", input.semanticIndex, "]") : "");
        }
    }
    return concat("\"", input.semantic, input.semanticIndex, "\"");
}

Result<std::vector<PlacedAttribute>> placeAttributes(const DeviceObject& device, const PipelineDesc& desc) {
    std::vector<PlacedAttribute> placed;
    std::array<std::uint32_t, maxVertexStreams> nextOffsets{};
    for (const VertexAttribute& attribute : desc.vertexLayout) {
        if (attribute.semantic.name().empty()) {
            return invalid("attribute ", placed.size(), " of the vertex layout has no semantic");
        }
        std::string semantic = semanticText(attribute.semantic.name(), attribute.semantic.index());
        if (std::ranges::find(placed, semantic, &PlacedAttribute::semantic) != placed.end()) {
            return invalid("the vertex layout has ", semantic, " twice");
        }
        if (!device.support(attribute.format).vertex) {
            return unsupported(semantic, " is ", nameOf(attribute.format),
                               ", which cannot be an attribute's format on this device; see Device::formatSupport");
        }
        if (attribute.stream >= maxVertexStreams) {
            return invalid(semantic, " is in stream ", attribute.stream, "; streams run from 0 to ",
                           maxVertexStreams - 1);
        }
        const std::uint32_t alignment = alignmentOf(attribute.format);
        const auto offset = attribute.offset != nextOffset
                                ? attribute.offset
                                : static_cast<std::uint32_t>(alignUp(nextOffsets[attribute.stream], alignment));
        if (offset % alignment != 0) {
            return invalid(semantic, " is at offset ", offset, ", but ", nameOf(attribute.format),
                           " takes a multiple of ", alignment);
        }
        if (!fits(offset, sizeOf(attribute.format), maxVertexStride)) {
            return invalid(semantic, " at offset ", offset, " ends past maxVertexStride, ", maxVertexStride);
        }
        nextOffsets[attribute.stream] = offset + sizeOf(attribute.format);
        placed.push_back({std::move(semantic), {attribute.format, attribute.stream, offset}});
    }
    return placed;
}

Result<StreamInfo> describeStream(std::uint32_t stream, const VertexStream& given,
                                  std::span<const PlacedAttribute> attributes) {
    std::uint32_t end = 0;
    std::uint32_t alignment = 1;
    for (const auto& [semantic, info] : attributes) {
        if (info.stream == stream) {
            end = std::max(end, info.offset + sizeOf(info.format));
            alignment = std::max(alignment, alignmentOf(info.format));
        }
    }
    const auto stride = given.stride != 0 ? given.stride : static_cast<std::uint32_t>(alignUp(end, alignment));
    if (stride < end || stride > maxVertexStride || stride % alignment != 0) {
        return invalid("stream ", stream, " has a stride of ", stride, ", but its attributes take a multiple of ",
                       alignment, " from ", end, " to ", maxVertexStride);
    }
    return StreamInfo{.stride = stride, .perInstance = given.perInstance};
}

Error missingAttribute(const VertexInput& input, std::span<const PlacedAttribute> attributes) {
    std::string present;
    for (const PlacedAttribute& attribute : attributes) {
        appendListed(present, attribute.semantic);
    }
    return invalid("the vertex shader reads ", semanticText(input.semantic, input.semanticIndex),
                   ", but the vertex layout ", present.empty() ? "is empty" : "has only " + present, "; add ",
                   spelling(input));
}

}  // namespace

Result<VertexLayoutInfo> matchVertexLayout(const DeviceObject& device, const ProgramObject& program,
                                           const PipelineDesc& desc) {
    if (desc.vertexStreams.size() > maxVertexStreams) {
        return invalid("there are ", desc.vertexStreams.size(), " vertex streams; the most is ", maxVertexStreams);
    }
    const auto placed = placeAttributes(device, desc);
    TERN_TRY(placed);
    VertexLayoutInfo layout;
    for (std::uint32_t i = 0; i < maxVertexStreams; ++i) {
        const auto stream =
            describeStream(i, i < desc.vertexStreams.size() ? desc.vertexStreams[i] : VertexStream{}, *placed);
        TERN_TRY(stream);
        layout.streams[i] = *stream;
    }
    for (const VertexInput& input : program.code.reflection.vertexInputs) {
        const std::string semantic = semanticText(input.semantic, input.semanticIndex);
        const auto found = std::ranges::find(*placed, semantic, &PlacedAttribute::semantic);
        if (found == placed->end()) {
            return missingAttribute(input, *placed);
        }
        const AttributeInfo& attribute = found->info;
        const ScalarType given = formatInfo(attribute.format).scalarType;
        if (given != (input.scalarType == ScalarType::Bool ? ScalarType::Uint : input.scalarType)) {
            return invalid("the vertex shader reads ", semantic, " as ", nameOf(input.scalarType), ", but ",
                           nameOf(attribute.format), " gives ", nameOf(given), "; change one to match the other");
        }
        layout.attributes.push_back(attribute);
        layout.streamMask |= 1U << attribute.stream;
        std::uint32_t& bytesRead = layout.streams[attribute.stream].bytesRead;
        bytesRead = std::max(bytesRead, attribute.offset + sizeOf(attribute.format));
    }
    return layout;
}

}  // namespace tern::core
