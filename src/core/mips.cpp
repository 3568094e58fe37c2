#include "core/mips.hpp"

#include "core/binding_table.hpp"
#include "core/device.hpp"

namespace tern::core {

namespace {

constexpr unsigned char layersBundle[] = {
#include "mips_layers.inc"
};
constexpr unsigned char volumeBundle[] = {
#include "mips_volume.inc"
};

// As in mips.hlsl.
struct Level {
    static constexpr ConstantsName constantsName{"Level"};
    std::array<std::uint32_t, 3> sourceSize;
    std::uint32_t slice;
    std::uint32_t bytes;
    std::uint32_t srgb;
};

/// Fills an empty cache entry. The device owns the entry, so the entry must not own the device.
template <class HandleType, class Create>
Result<> fillOnce(HandleType& entry, DeviceObject& owner, Create create) {
    if (!entry) {
        auto created = create();
        TERN_TRY(created);
        entry = *std::move(created);
        unwrap(entry)->keepsOwner = false;
        owner.release();
    }
    return {};
}

// The texture owns them, and no handle does, so that they do not keep it.
Result<> createSources(BackendDevice& backend, const ProgramObject& program, TextureObject& texture) {
    const TextureType type = texture.isVolume() ? TextureType::Texture3D : TextureType::Texture2DArray;
    const std::uint32_t slot = program.constantSlotCount;
    for (auto mip = static_cast<std::uint32_t>(texture.mipSources.size()); mip + 1 < texture.mipCount; ++mip) {
        auto view = backend.createTextureView({texture.name, &texture, type, mip, 1, 0, texture.layerCount});
        TERN_TRY(view);
        auto bindings = backend.createBindings(
            {.program = &program, .resources = {{.slot = slot, .view = view->get()}}, .slotMask = bit(slot)});
        TERN_TRY(bindings);
        texture.mipSources.push_back({*std::move(view), *std::move(bindings)});
    }
    return {};
}

Result<Pipeline> prepare(const Device& device, TextureObject& texture) {
    const bool volume = texture.isVolume();
    const Format format = texture.format;
    return withDevice(device, [&](DeviceObject& owner) -> Result<Pipeline> {
        Program& program = owner.mipPipelines.programs[volume];
        TERN_TRY(fillOnce(program, owner, [&] {
            return device.createProgram(volume ? Bytes(volumeBundle) : Bytes(layersBundle), "Tern mips");
        }));
        Pipeline& pipeline = owner.mipPipelines.pipelines[{volume, format}];
        TERN_TRY(fillOnce(pipeline, owner, [&] {
            return device.createPipeline({.program = program, .colorTargets = {{format}}, .name = "Tern mips"});
        }));
        TERN_TRY(createSources(*owner.backend, *unwrap(program), texture));
        return pipeline;
    });
}

}  // namespace

Result<> recordMips(CommandList& commands, DeviceObject& owner, const Texture& texture) {
    TERN_TRY(checkOwned(unwrap(texture), owner));
    const TextureObject& info = *unwrap(texture);
    if (formatInfo(info.format).depth || formatInfo(info.format).scalarType != ScalarType::Float ||
        formatInfo(info.format).blockExtent > 1) {
        return invalid(label(info), " is ", nameOf(info.format),
                       ", and depth, integer and compressed texels cannot be averaged");
    }
    TERN_TRY(checkUsage(info, TextureUsage::ShaderRead));
    TERN_TRY(checkUsage(info, TextureUsage::RenderTarget));
    if (info.mipCount == 1) {
        return {};
    }
    owner.retain();
    const auto device = Access::wrap<Device>(&owner);
    const auto pipeline = prepare(device, *unwrap(texture));
    TERN_TRY(pipeline);

    const FormatInfo& format = formatInfo(info.format);
    const bool bytes = format.blockBytes == format.channelCount && !format.name.ends_with("Snorm");
    for (std::uint32_t above = 0; above + 1 < info.mipCount; ++above) {
        BindingsObject* source = info.mipSources[above].bindings.get();
        source->retain();
        const auto bindings = Access::wrap<Bindings>(source);
        for (std::uint32_t slice = 0; slice < info.sliceCount(above + 1); ++slice) {
            RenderPass pass = commands.beginRenderPass({.color = {{texture, keep, above + 1, slice}}});
            pass.setPipeline(*pipeline);
            pass.setBindings(bindings);
            pass.setConstants(
                Level{{mipSize(info.width, above), mipSize(info.height, above), mipSize(info.depth, above)},
                      slice,
                      bytes,
                      format.srgb});
            pass.draw({.vertexCount = 3});
        }
    }
    return {};
}

}  // namespace tern::core
