#include "core/program.hpp"

#include "core/binding_table.hpp"
#include "core/device.hpp"

#include <algorithm>

namespace tern {

using namespace core;

namespace {

bool isWritable(ResourceKind kind) {
    return kind == ResourceKind::WritableTexture || kind == ResourceKind::WritableBuffer;
}

std::uint32_t slotCount(const ShaderResource& resource) {
    return resource.stages == ShaderStage::None ? 0 : std::max(resource.elementCount, 1U);
}

Result<> checkStages(const ProgramReflection& reflection, const DeviceObject& device) {
    if (hasAny(reflection.stages, ShaderStage::Geometry) && !device.features().geometryShaders) {
        return unsupported("it has a geometry shader, and this device lacks Features::geometryShaders");
    }
    if (hasAny(reflection.stages, ShaderStage::Hull | ShaderStage::Domain) && !device.features().tessellation) {
        return unsupported("it has hull and domain shaders, and this device lacks Features::tessellation");
    }
    const auto& [x, y, z] = reflection.threadGroupSize;
    if (std::uint64_t{x} * y * z > device.limits().maxThreadsPerGroup) {
        return unsupported("a group of ", x, "x", y, "x", z, " threads is past the device's maxThreadsPerGroup");
    }
    if (reflection.vertexInputs.size() > maxVertexAttributes) {
        return invalid("it reads ", reflection.vertexInputs.size(), " attributes; the most is ", maxVertexAttributes);
    }
    return {};
}

Result<> checkResources(const ProgramCode& code, const Limits& limits) {
    std::array<std::uint64_t, 6> counts{};
    std::uint64_t total = 0;
    for (const ShaderResource& resource : code.reflection.resources) {
        counts[static_cast<std::size_t>(resource.kind)] += slotCount(resource);
        total += slotCount(resource);
        if (isWritable(resource.kind) &&
            (resource.stages & (ShaderStage::Pixel | ShaderStage::Compute)) != resource.stages) {
            return invalid("\"", resource.name, "\" is writable, so only a pixel or compute shader may use it");
        }
        if (resource.kind == ResourceKind::ConstantBuffer && slotCount(resource) > 0 &&
            resource.size > limits.maxConstantBufferSize) {
            return unsupported("the ", resource.size, " bytes of \"", resource.name,
                               "\" are past the device's maxConstantBufferSize");
        }
    }
    const auto count = [&](ResourceKind kind) { return lookUp(counts, kind); };
    const auto within = [](std::uint64_t used, const char* what, std::uint32_t most, const char* limit) {
        return used <= most ? Result<>() : unsupported("its ", used, " ", what, " are past ", limit);
    };
    TERN_TRY(within(total, "resources", maxProgramResources, "maxProgramResources"));
    TERN_TRY(within(count(ResourceKind::ConstantBuffer), "constant buffers", limits.maxConstantBuffers,
                    "the device's maxConstantBuffers"));
    TERN_TRY(within(count(ResourceKind::Sampler), "samplers", limits.maxSamplers, "the device's maxSamplers"));
    TERN_TRY(within(count(ResourceKind::Texture), "textures", limits.maxTextures, "the device's maxTextures"));
    TERN_TRY(within(code.glslTextureUnits.size(), "pairs of texture and sampler", limits.maxTextures,
                    "the device's maxTextures"));
    TERN_TRY(within(count(ResourceKind::Buffer) + count(ResourceKind::WritableBuffer), "structured and raw buffers",
                    limits.maxShaderBuffers, "the device's maxShaderBuffers"));
    return within(count(ResourceKind::WritableTexture) + count(ResourceKind::WritableBuffer), "writable resources",
                  limits.maxWritableResources, "the device's maxWritableResources");
}

void assignSlots(ProgramInfo& info) {
    const std::vector<ShaderResource>& resources = info.code.reflection.resources;
    info.firstSlots.assign(resources.size(), noSlot);
    for (const bool constants : {true, false}) {
        for (std::uint32_t index = 0; index < resources.size(); ++index) {
            const ShaderResource& resource = resources[index];
            if ((resource.kind == ResourceKind::ConstantBuffer) != constants || slotCount(resource) == 0) {
                continue;
            }
            info.firstSlots[index] = static_cast<std::uint32_t>(info.slots.size());
            for (std::uint32_t element = 0; element < slotCount(resource); ++element) {
                info.writableMask |= isWritable(resource.kind) ? bit(info.firstSlots[index] + element) : 0;
                info.constantSlotCount += constants ? 1 : 0;
                info.slots.push_back({index, element, resource.kind});
            }
        }
    }
    info.slotMask = lowBits(info.slots.size());
}

void listConstants(ProgramInfo& info) {
    const std::vector<ShaderResource>& resources = info.code.reflection.resources;
    for (std::size_t index = 0; index < resources.size(); ++index) {
        const ShaderResource& resource = resources[index];
        if (resource.kind != ResourceKind::ConstantBuffer) {
            continue;
        }
        std::uint32_t unpadded = 0;
        for (const ShaderVariable& member : resource.members) {
            unpadded = std::max(unpadded, member.offset + member.size);
        }
        info.constants.push_back(
            {Access::hash(ConstantsName(resource.name)), info.firstSlots[index], resource.size, unpadded});
    }
}

Result<Program> makeProgram(DeviceObject& device, const std::string& name, ProgramCode code) {
    ProgramInfo info{.name = name, .code = std::move(code)};
    TERN_TRY(checkStages(info.code.reflection, device));
    TERN_TRY(checkResources(info.code, device.limits()));
    assignSlots(info);
    listConstants(info);
    return device.adopt<Program>(device.backend->createProgram(std::move(info)));
}

}  // namespace

Result<Program> core::createProgram(const Device& handle, const ProgramCode& code, const std::string& name) {
    return creating<ProgramInfo>(handle, name, [&](DeviceObject& device) { return makeProgram(device, name, code); });
}

Result<Program> Device::createProgram(Bytes bundle, std::string_view name) const {
    auto read = readBundle(bundle);
    const std::string chosenName(name.empty() && read ? read->programs.front().name : name);
    return creating<ProgramInfo>(*this, chosenName, [&](DeviceObject& device) -> Result<Program> {
        TERN_TRY(read);
        if (read->programs.size() > 1) {
            return invalid("the bundle holds ", read->programs.size(), " programs, and createProgram takes one");
        }
        return makeProgram(device, chosenName, std::move(read->programs.front()));
    });
}

const ProgramReflection& Program::reflection() const {
    static const ProgramReflection none;
    return *this ? unwrap(*this)->code.reflection : none;
}

}  // namespace tern
