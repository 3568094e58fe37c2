#include "effect/names.hpp"

#include "core/rules.hpp"
#include "effect/type_names.hpp"

#include <algorithm>
#include <charconv>

namespace tern::effect {

using namespace core;

namespace {

constexpr std::string_view separators = ".[";

Location locateValue(std::uint32_t resource, const ShaderVariable& variable, std::uint32_t base) {
    return {EffectParameterKind::Value, resource, variable.elementCount, &variable, base + variable.offset};
}

Location locateResource(const EffectReflection& reflection, std::uint32_t resource) {
    return {EffectParameterKind::Resource, resource, reflection.resources[resource].elementCount};
}

Error nameAnElement(std::string_view array, const Location& location) {
    return invalid("the elements of \"", array, "\" are \"", array, "[0]\" to \"", array, "[",
                   location.elementCount - 1, "]\"");
}

/// `step` is a number in brackets.
Result<Location> toElement(Location location, std::string_view array, std::string_view step) {
    if (location.elementCount == 0) {
        return invalid("\"", array, "\" is not an array");
    }
    std::uint32_t index = 0;
    const char* last = &step.back();
    if (*last != ']') {
        return nameAnElement(array, location);
    }
    const auto [end, error] = std::from_chars(&step[1], last, index);
    if (error != std::errc() || end != last || index >= location.elementCount) {
        return nameAnElement(array, location);
    }
    location.elementCount = 0;
    if (location.variable != nullptr) {
        location.offset += index * location.variable->elementStride;
    } else {
        location.element = index;
    }
    return location;
}

Result<Location> toMember(const Location& location, std::string_view parent, std::string_view name) {
    if (location.variable == nullptr || location.variable->members.empty()) {
        return invalid("\"", parent, "\" is not a struct, so it has no member \"", name, "\"");
    }
    if (location.elementCount > 0) {
        return nameAnElement(parent, location);
    }
    const std::vector<ShaderVariable>& members = location.variable->members;
    const auto member = std::ranges::find(members, name, &ShaderVariable::name);
    if (member != members.end()) {
        return locateValue(location.resource, *member, location.offset);
    }
    std::string list;
    for (const ShaderVariable& each : members) {
        appendListed(list, concat(typeName(each, each.elementCount), " ", each.name));
    }
    return invalid("\"", parent, "\" has no member \"", name, "\"; it has ", list);
}

}  // namespace

Names::Names(const EffectReflection& reflection) : reflection_(reflection) {
    // The first of a name stays, so a parameter hides a constant buffer.
    for (const EffectParameter& parameter : reflection.parameters) {
        if (parameter.kind != EffectParameterKind::Resource ||
            reflection.resources[parameter.resource].kind != ResourceKind::ConstantBuffer) {
            roots_.emplace(parameter.name, locate(parameter));
        }
    }
    for (std::uint32_t index = 0; index < reflection.resources.size(); ++index) {
        roots_.emplace(reflection.resources[index].name, locateResource(reflection, index));
    }
}

Location Names::locate(const EffectParameter& parameter) const {
    switch (parameter.kind) {
    case EffectParameterKind::Value:
        return locateValue(parameter.resource, reflection_.variable(parameter), 0);
    case EffectParameterKind::Resource:
        return locateResource(reflection_, parameter.resource);
    default:
        return {};
    }
}

Result<Location> Names::find(std::string_view path) const {
    // A resource inside a struct has dots and brackets in its own name, so the longest name that is known comes first.
    std::size_t known = path.size();
    auto root = roots_.find(path);
    while (root == roots_.end()) {
        known = path.substr(0, known).find_last_of(separators);
        if (known == std::string_view::npos) {
            return invalid("there is no parameter \"", path, "\"; it has ", listed());
        }
        root = roots_.find(path.substr(0, known));
    }
    Result<Location> location = root->second;
    while (location && known < path.size()) {
        const std::string_view step = path.substr(known, path.find_first_of(separators, known + 1) - known);
        location = step.front() == '[' ? toElement(*location, path.substr(0, known), step)
                                       : toMember(*location, path.substr(0, known), step.substr(1));
        known += step.size();
    }
    return location;
}

std::string Names::typeAt(const Location& location) const {
    switch (location.kind) {
    case EffectParameterKind::Value:
        return typeName(*location.variable, location.elementCount);
    case EffectParameterKind::Resource:
        return typeName(reflection_.resources[location.resource], location.elementCount);
    default:
        return "string";
    }
}

std::string Names::listed() const {
    std::string list;
    for (const EffectParameter& parameter : reflection_.parameters) {
        appendListed(list, concat(reflection_.typeName(parameter), " ", parameter.name));
    }
    return list.empty() ? "none" : list;
}

}  // namespace tern::effect
