#include "core/binding_table.hpp"
#include "core/device.hpp"

#include <algorithm>
#include <charconv>

namespace tern {

using namespace core;

namespace {

/// Finds `name` or `name[element]`.
Result<Slot> findResource(const ProgramObject& program, std::string_view text) {
    const std::vector<ShaderResource>& resources = program.code.reflection.resources;
    std::string_view name = text;
    std::optional<std::uint32_t> element;
    if (const std::size_t bracket = text.rfind('['); bracket != std::string_view::npos && text.ends_with(']')) {
        std::uint32_t number = 0;
        const auto [end, error] = std::from_chars(&text[bracket + 1], &text.back(), number);
        if (error == std::errc() && end == &text.back()) {
            name = text.substr(0, bracket);
            element = number;
        }
    }
    // A member of an array of structs can have brackets in its own name.
    auto found = std::ranges::find(resources, text, &ShaderResource::name);
    if (found != resources.end()) {
        element.reset();
    } else {
        found = std::ranges::find(resources, name, &ShaderResource::name);
    }
    if (found == resources.end()) {
        std::string names;
        for (const ShaderResource& resource : resources) {
            appendListed(names, resource.name);
        }
        return invalid(label(program), " has no resource of that name; it has ", names.empty() ? "none" : names);
    }
    if (found->elementCount == 0 && element) {
        return invalid("\"", found->name, "\" is not an array");
    }
    if (found->elementCount > 0 && element.value_or(found->elementCount) >= found->elementCount) {
        return invalid("the array's elements are \"", found->name, "[0]\" to \"", found->name, "[",
                       found->elementCount - 1, "]\"");
    }
    return Slot{static_cast<std::uint32_t>(found - resources.begin()), element.value_or(0), found->kind};
}

Result<> checkTexture(const ShaderResource& resource, const TextureObject& texture, TextureType type) {
    const bool written = resource.kind == ResourceKind::WritableTexture;
    const FormatInfo& format = formatInfo(texture.format);
    TERN_TRY(checkUsage(texture, written ? TextureUsage::ShaderWrite : TextureUsage::ShaderRead));
    if (type != resource.textureType) {
        return invalid("the shader takes a ", nameOf(resource.textureType), ", but ", label(texture), " is bound as a ",
                       nameOf(type));
    }
    if (resource.multisampled != (texture.sampleCount > 1)) {
        return invalid("the shader takes a ", resource.multisampled ? "multisampled" : "single-sampled",
                       " texture, but ", label(texture), " has a sample count of ", texture.sampleCount);
    }
    if (resource.scalarType != format.scalarType) {
        return invalid("the shader takes ", nameOf(resource.scalarType), " texels, but ", label(texture), " is ",
                       format.name, ", which holds ", nameOf(format.scalarType));
    }
    if (resource.comparison && !format.depth) {
        return invalid("the shader compares against it, but ", label(texture), " is ", format.name,
                       ", which is not a depth format");
    }
    if (written && resource.readsTexels && (format.channelCount != 1 || format.blockBytes != 4)) {
        return invalid("the shader both reads and writes it, which takes an R32 format, but ", label(texture), " is ",
                       format.name);
    }
    return {};
}

Result<BufferSpan> bufferFor(const ShaderResource& resource, BufferObject& buffer, BufferRange range,
                             const Limits& limits) {
    const bool constants = resource.kind == ResourceKind::ConstantBuffer;
    const auto [usage, usageName] = constants ? std::pair(BufferUsage::Constant, "Constant")
                                    : resource.kind == ResourceKind::Buffer
                                        ? std::pair(BufferUsage::ShaderRead, "ShaderRead")
                                        : std::pair(BufferUsage::ShaderWrite, "ShaderWrite");
    if (!hasAny(buffer.usage, usage)) {
        return lacksUsage(buffer, usageName);
    }
    if (!constants && buffer.stride != resource.stride) {
        return invalid("the shader takes a stride of ", resource.stride, ", but ", label(buffer), " has ",
                       buffer.stride, " (0 is a raw buffer)");
    }
    if (range.offset % bindingAlignment != 0) {
        return invalid("offset ", range.offset, " is not a multiple of bindingAlignment, ", bindingAlignment);
    }
    auto span = resolveRange(buffer, range);
    TERN_TRY(span);
    if (constants) {
        if (span->size < resource.size) {
            return invalid("the shader takes ", resource.size, " bytes, but the range of ", label(buffer), " has ",
                           span->size);
        }
        span->size = resource.size;
    } else if (span->size % 4 != 0) {
        return invalid("the range's size is ", span->size, ", which is not a multiple of 4");
    } else if (span->size > limits.maxShaderBufferRange) {
        return unsupported(span->size, " bytes are past the device's maxShaderBufferRange");
    }
    return span;
}

class BindingsBuilder {
public:
    BindingsBuilder(DeviceObject& device, ProgramObject& program, std::string_view name)
        : device_(device), program_(program), info_{std::string(name), &program}, kept_(keeping(program)) {}

    Result<> add(const Access::BindingParts& binding) {
        const auto slot = findResource(program_, binding.name);
        TERN_TRY(slot);
        if (std::ranges::find(given_, std::pair(slot->resource, slot->element)) != given_.end()) {
            return invalid("it is given twice");
        }
        given_.emplace_back(slot->resource, slot->element);
        const std::uint32_t firstSlot = program_.firstSlots[slot->resource];
        if (firstSlot == noSlot) {
            return {};
        }
        BoundResource bound{.slot = firstSlot + slot->element};
        TERN_TRY(bind(program_.code.reflection.resources[slot->resource], binding, bound));
        info_.slotMask |= bit(bound.slot);
        (slot->kind == ResourceKind::ConstantBuffer ? info_.constants : info_.resources).push_back(bound);
        return {};
    }

    Result<Bindings> finish() {
        return device_.adopt<Bindings>(device_.backend->createBindings(std::move(info_)), std::move(kept_));
    }

private:
    template <class ObjectType>
    Result<> take(ObjectType* object, const Access::BindingParts& binding) {
        if (object == nullptr && (binding.texture || binding.view || binding.sampler || binding.buffer)) {
            const char* given = binding.sampler ? "sampler" : binding.buffer ? "buffer" : "texture";
            return invalid("the shader takes a ", ObjectType::kind, ", but a ", given, " was given");
        }
        TERN_TRY(checkOwned(object, device_));
        kept_.emplace_back(*object);
        return {};
    }

    Result<> bind(const ShaderResource& resource, const Access::BindingParts& binding, BoundResource& bound) {
        if (resource.kind == ResourceKind::Sampler) {
            bound.sampler = unwrap(binding.sampler);
            TERN_TRY(take(unwrap(binding.sampler), binding));
            if (resource.comparison != bound.sampler->desc.compare.has_value()) {
                return invalid("the shader takes a ", resource.comparison ? "SamplerComparisonState" : "SamplerState",
                               ", but ", label(*bound.sampler), resource.comparison ? " has no" : " has a",
                               " compare function");
            }
            return {};
        }
        if (resource.kind == ResourceKind::Texture || resource.kind == ResourceKind::WritableTexture) {
            return bindTexture(resource, binding, bound);
        }
        TERN_TRY(take(unwrap(binding.buffer), binding));
        const auto span = bufferFor(resource, *unwrap(binding.buffer), binding.range, device_.limits());
        TERN_TRY(span);
        bound.buffer = *span;
        return {};
    }

    Result<> bindTexture(const ShaderResource& resource, const Access::BindingParts& binding, BoundResource& bound) {
        if (TextureViewObject* view = unwrap(binding.view)) {
            TERN_TRY(take(view, binding));
            bound.view = view;
            return checkTexture(resource, *view->texture, view->type);
        }
        TERN_TRY(take(unwrap(binding.texture), binding));
        TextureObject& texture = *unwrap(binding.texture);
        TERN_TRY(checkTexture(resource, texture, texture.type));
        if (!texture.wholeView) {
            auto view = device_.backend->createTextureView(
                {texture.name, &texture, texture.type, 0, texture.mipCount, 0, texture.layerCount});
            TERN_TRY(view);
            texture.wholeView = *std::move(view);
        }
        bound.view = texture.wholeView.get();
        return {};
    }

    DeviceObject& device_;
    ProgramObject& program_;
    BindingsInfo info_;
    std::vector<Ref<Shared>> kept_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> given_;
};

}  // namespace

Result<Bindings> Device::createBindings(const Program& program, const std::vector<Binding>& bindings,
                                        std::string_view name) const {
    return creating<BindingsInfo>(*this, name, [&](DeviceObject& device) -> Result<Bindings> {
        TERN_TRY(checkOwned(unwrap(program), device));
        BindingsBuilder builder(device, *unwrap(program), name);
        for (const Binding& binding : bindings) {
            const Access::BindingParts parts = Access::parts(binding);
            if (const Result<> added = builder.add(parts); !added) {
                return about(concat("\"", parts.name, "\""), added.error());
            }
        }
        return builder.finish();
    });
}

}  // namespace tern
