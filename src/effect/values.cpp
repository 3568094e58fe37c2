#include "effect/values.hpp"

#include "core/device.hpp"
#include "effect/access.hpp"
#include "effect/numbers.hpp"
#include "effect/scalars.hpp"

namespace tern::effect {

using core::concat;
using core::invalid;
using core::label;
using core::unwrap;

namespace {

std::string describe(const EffectValue& value) {
    return Access::isTexture(value)   ? "a texture"
           : Access::isSampler(value) ? "a sampler"
           : Access::isBuffer(value)  ? "a buffer"
                                      : describeNumbers(value);
}

Error cannotTake(const Definition& definition, const Location& location, std::string_view name,
                 std::string_view given) {
    return invalid("\"", name, "\" has the type ", definition.names.typeAt(location), ", and cannot take ", given,
                   "; the effect has ", definition.names.listed());
}

bool isOfKind(const EffectValue& value, ResourceKind kind) {
    switch (kind) {
    case ResourceKind::Sampler:
        return Access::isSampler(value);
    case ResourceKind::Texture:
    case ResourceKind::WritableTexture:
        return Access::isTexture(value);
    default:
        return Access::isBuffer(value);
    }
}

// These find what is wrong whichever pass is applied. The core checks the rest when it makes the bindings.

Result<> checkTexture(const Held& held, std::span<const ShaderResource* const> uses) {
    const core::TextureViewObject* view = unwrap(held.view);
    const core::TextureObject& texture = view != nullptr ? *view->texture : *unwrap(held.texture);
    const TextureType type = view != nullptr ? view->type : texture.type;
    const auto fits = [&](const ShaderResource* use) {
        return use->textureType == type && use->scalarType == formatInfo(texture.format).scalarType &&
               use->multisampled == (texture.sampleCount > 1);
    };
    if (uses.empty() || std::ranges::any_of(uses, fits)) {
        return {};
    }
    return invalid(label(texture), ", a ", texture.sampleCount > 1 ? "multisampled " : "", core::nameOf(type), " of ",
                   core::nameOf(texture.format));
}

Result<> checkHeld(const Held& held, const Definition& definition, std::uint32_t index) {
    const ShaderResource& resource = definition.reflection().resources[index];
    const auto* object = static_cast<const core::Object*>(core::Access::object(held.handle()));
    if (object == nullptr) {
        return {};
    }
    if (object->owner != unwrap(definition.device)) {
        return invalid("a resource of another device");
    }
    if (const core::SamplerObject* sampler = unwrap(held.sampler)) {
        return sampler->desc.compare.has_value() == resource.comparison
                   ? Result<>()
                   : invalid(label(*sampler), ", which has ", resource.comparison ? "no" : "a", " compare function");
    }
    if (const core::BufferObject* buffer = unwrap(held.buffer)) {
        if (resource.kind == ResourceKind::ConstantBuffer && buffer->usage != BufferUsage::Constant) {
            return invalid(label(*buffer), ", which lacks BufferUsage::Constant");
        }
        return buffer->stride == resource.stride
                   ? Result<>()
                   : invalid(label(*buffer), ", whose stride is ", buffer->stride, " and not ", resource.stride);
    }
    return checkTexture(held, definition.uses(index));
}

}  // namespace

Values::Values(const Definition& definition)
    : constants(definition.reflection().resources.begin(), definition.reflection().resources.end()),
      slots(definition.slotCount()), definition_(&definition) {}

Result<> Values::set(const Location& location, std::string_view name, const EffectValue& value) {
    const Definition& definition = *definition_;
    const auto explained = [&](const Result<>& result) {
        return result ? result : cannotTake(definition, location, name, result.error().message);
    };
    if (location.kind == EffectParameterKind::Value && Access::isNumbers(value)) {
        return explained(writeNumbers(value, location, constants[location.resource]));
    }
    if (location.kind != EffectParameterKind::Resource) {
        return cannotTake(definition, location, name, describe(value));
    }
    if (location.elementCount > 0) {
        return invalid("\"", name, "\" has the type ", definition.names.typeAt(location), "; set each of \"", name,
                       "[0]\" to \"", name, "[", location.elementCount - 1, "]\"");
    }

    std::uint32_t resource = location.resource;
    std::uint32_t element = location.element;
    if (const std::string& texture = definition.sampler(resource, element).texture;
        !texture.empty() && Access::isTexture(value)) {
        const Result<Location> named = definition.names.find(texture);
        if (named && named->kind == EffectParameterKind::Resource) {
            resource = named->resource;
            element = named->element;
        }
    }
    if (!isOfKind(value, definition.reflection().resources[resource].kind)) {
        return cannotTake(definition, location, name, describe(value));
    }
    Held held = Access::held(value);
    TERN_TRY(explained(checkHeld(held, definition, resource)));
    slots[definition.slot(resource, element)] = std::move(held);
    return {};
}

Result<> Values::setBytes(const Location& location, std::string_view name, Bytes data) {
    if (location.kind == EffectParameterKind::String || constants[location.resource].bytes().empty()) {
        return cannotTake(*definition_, location, name, "bytes");
    }
    const ShaderResource& buffer = definition_->reflection().resources[location.resource];
    std::size_t least = 0;
    std::size_t most = buffer.size;
    if (const ShaderVariable* variable = location.variable) {
        const std::size_t stride = variable->elementStride;
        const std::size_t elementSize = variable->size - (elementsOf(*variable) - 1) * stride;
        const std::size_t given = stride > 0 ? (data.size() + stride - 1) / stride : 1;
        least = (std::clamp<std::size_t>(given, 1, elementsOf(location)) - 1) * stride + elementSize;
        most = core::alignUp(least, registerBytes);
    } else {
        for (const ShaderVariable& member : buffer.members) {
            least = std::max<std::size_t>(least, member.offset + member.size);
        }
    }
    if (data.size() < least || data.size() > most || data.data() == nullptr) {
        const std::string taken = least < most ? concat(least, " to ", most) : concat(least);
        return cannotTake(*definition_, location, name,
                          concat(data.data() != nullptr ? data.size() : 0, " bytes in place of ", taken));
    }
    // The next value may lie in the padding.
    constants[location.resource].write(location.offset, data.data(), least);
    return {};
}

Result<std::vector<double>> Values::get(const Location& location, std::string_view name) const {
    if (location.kind != EffectParameterKind::Value) {
        return invalid("\"", name, "\" has the type ", definition_->names.typeAt(location), ", and holds no numbers");
    }
    return readScalars(constants[location.resource].bytes(), *location.variable, location.offset, elementsOf(location));
}

double Values::component(std::uint32_t parameter, std::uint32_t index) const {
    const Location location = definition_->names.locate(definition_->reflection().parameters[parameter]);
    return readScalar(constants[location.resource].bytes(), location.offset + index * scalarBytes,
                      location.variable->scalarType);
}

}  // namespace tern::effect
