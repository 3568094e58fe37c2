#include "common/shaders.hpp"

#include "common/options.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace tern::examples {
namespace {

/// The program's C++ structs were generated from the old layouts, and would fill new ones with nonsense.
void requireSameLayouts(const ProgramReflection& built, const ProgramReflection& edited) {
    for (const ShaderResource& resource : edited.resources) {
        const auto old = std::ranges::find(built.resources, resource.name, &ShaderResource::name);
        if (old != built.resources.end() && old->members != resource.members) {
            throw std::runtime_error("the members of \"" + resource.name + "\" have changed, which needs a new build");
        }
    }
}

}  // namespace

struct Shaders::Shader {
    ShaderOrigin origin;
    std::vector<std::byte> latest{};  ///< The last bundle that compiled.
    bool edited = false;              ///< Whether `latest` is newer than `working`.
    Program working{};                ///< Empty until the example asks for it.
    Program trial{};
    Effect workingEffect{};
    Effect trialEffect{};
    EditPoll poll{};
};

Shaders::Shaders(Device device) : device_(std::move(device)) {
    for (ShaderOrigin& origin : shaderOrigins()) {
        shaders_.push_back({std::move(origin)});
    }
}

Shaders::~Shaders() = default;

Shaders::Shader* Shaders::find(Bytes bundle) {
    const auto shader =
        std::ranges::find(shaders_, bundle.data(), [](const Shader& known) { return known.origin.embedded.data(); });
    if (shader == shaders_.end()) {
        return nullptr;
    }
    if (shader->latest.empty()) {
        shader->latest.assign(bundle.data(), bundle.data() + bundle.size());
    }
    if (!shader->poll) {
        shader->poll = watchForEdits(shader->origin);
    }
    return &*shader;
}

void Shaders::watch(Bytes bundle, EditPoll poll) {
    shaders_.push_back({.origin = {bundle}, .poll = std::move(poll)});
}

Program Shaders::program(Bytes bundle) {
    Shader* shader = find(bundle);
    if (shader == nullptr) {
        return device_.createProgram(bundle).value();
    }
    if (!shader->working) {
        shader->working = device_.createProgram(bundle).value();
    }
    if (!onTrial_ || !shader->edited) {
        return shader->working;
    }
    if (!shader->trial) {
        shader->trial = device_.createProgram(shader->latest).value();
        requireSameLayouts(shader->working.reflection(), shader->trial.reflection());
    }
    return shader->trial;
}

Effect Shaders::effect(Bytes bundle) {
    Shader* shader = find(bundle);
    if (shader == nullptr) {
        return Effect::create(device_, bundle).value();
    }
    const bool onTrial = onTrial_ && shader->edited;
    Effect& effect = onTrial ? shader->trialEffect : shader->workingEffect;
    if (!effect) {
        effect = Effect::create(device_, onTrial ? Bytes(shader->latest) : bundle).value();
    }
    return effect.clone();
}

bool Shaders::pollEdits() {
    const auto now = std::chrono::steady_clock::now();
    if (now < nextPoll_) {
        return false;
    }
    nextPoll_ = now + std::chrono::milliseconds(200);

    std::set<std::string> errors;  // Variants of one file fail alike.
    for (Shader& shader : shaders_) {
        auto edit = shader.poll ? shader.poll() : std::nullopt;
        if (edit && !*edit) {
            errors.insert(edit->error().message);
        } else if (edit && edit->value() != shader.latest) {
            shader.latest = std::move(edit->value());
            shader.edited = onTrial_ = true;
        }
    }
    for (const std::string& error : errors) {
        printLine(error);
    }
    return onTrial_;
}

void Shaders::keepEdits(bool keep) {
    for (Shader& shader : shaders_) {
        if (keep && (shader.trial || shader.trialEffect)) {
            shader.workingEffect = std::move(shader.trialEffect);
            shader.working = shader.trial;
            shader.edited = false;
        }
        shader.trial = {};
        shader.trialEffect = {};
    }
    onTrial_ = false;
}

}  // namespace tern::examples
