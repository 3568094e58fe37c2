#include "compiler/effect/effect.hpp"

#include "compiler/effect/fixed_functions.hpp"
#include "compiler/effect/objects.hpp"
#include "compiler/effect/parameters.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/link/resources.hpp"
#include "compiler/text.hpp"

#include <atomic>
#include <future>
#include <thread>

namespace tern::compiler {
namespace {

/// The source without the functions that nothing in it or in `entries` mentions, which are most of a large effect's.
Tokens withoutOtherFunctions(const Tokens& tokens, const Module& module, const std::vector<EntryPoint>& entries) {
    std::multimap<std::string, std::span<const Token>> unreached;
    std::vector<bool> kept(tokens.size(), true);
    const auto mark = [&](std::span<const Token> definition, bool keep) {
        std::fill_n(kept.begin() + (definition.data() - tokens.data()), definition.size(), keep);
    };
    const auto lastName = [](const std::string& name) { return name.substr(name.rfind(':') + 1); };
    for (const Function& function : module.functions) {
        if (!function.tokens.empty()) {
            unreached.emplace(lastName(function.name), function.tokens);
            mark(function.tokens, false);
        }
    }
    std::vector<std::string> mentioned;
    std::ranges::transform(entries, std::back_inserter(mentioned),
                           [&](const EntryPoint& entry) { return lastName(entry.name); });
    const auto mention = [&](const Token& token) {
        // A hull shader names its patch constant function in a string.
        const std::string name =
            token.kind == TokenKind::String ? lastName(token.text.substr(1, token.text.size() - 2)) : token.text;
        if (unreached.contains(name)) {
            mentioned.push_back(name);
        }
    };
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (kept[i]) {
            mention(tokens[i]);
        }
    }
    while (!mentioned.empty()) {
        const auto found = unreached.extract(mentioned.back());
        if (found.empty()) {
            mentioned.pop_back();
        } else {
            mark(found.mapped(), true);
            std::ranges::for_each(found.mapped(), mention);
        }
    }
    Tokens result;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (kept[i]) {
            result.push_back(tokens[i]);
        }
    }
    return result;
}

/// Compiles each set of entry points once.
class Programs {
public:
    std::uint32_t add(const std::vector<EntryPoint>& entries, const std::string& name, Location where) {
        std::string key;
        for (const EntryPoint& entry : entries) {
            key += concat(stageName(entry.stage), " ", entry.name, " ");
        }
        const auto [found, isNew] = indices_.try_emplace(key, static_cast<std::uint32_t>(jobs_.size()));
        if (isNew) {
            jobs_.push_back({entries, name, where});
        }
        return found->second;
    }

    /// Works on every core. Of several errors it throws the one that comes first in the file.
    std::vector<core::ProgramCode> compile(const Tokens& tokens, const Module& module) {
        std::vector<core::ProgramCode> programs(jobs_.size());
        SpirvCache cache;
        std::atomic<std::size_t> next = 0;
        const auto work = [&] {
            for (std::size_t i = next++; i < jobs_.size(); i = next++) {
                Job& job = jobs_[i];
                try {
                    programs[i] = buildProgram(module, withoutOtherFunctions(tokens, module, job.entries), job.entries,
                                               job.where, cache);
                    programs[i].name = job.name;
                } catch (...) {
                    job.failure = std::current_exception();
                    next = jobs_.size();
                }
            }
        };
        std::vector<std::future<void>> helpers;
        while (helpers.size() + 1 < std::min<std::size_t>(std::thread::hardware_concurrency(), jobs_.size())) {
            helpers.push_back(std::async(work));
        }
        work();
        helpers.clear();
        for (const Job& job : jobs_) {
            if (job.failure) {
                std::rethrow_exception(job.failure);
            }
        }
        return programs;
    }

private:
    struct Job {
        std::vector<EntryPoint> entries;
        std::string name;
        Location where;
        std::exception_ptr failure{};
    };

    std::map<std::string, std::uint32_t> indices_;
    std::vector<Job> jobs_;
};

/// A technique or pass without a name goes by its position.
std::string nameOr(const std::string& name, std::size_t position) {
    return name.empty() ? concat(position) : name;
}

std::vector<ShaderResource> resourcesOf(const Module& module) {
    Resources resources;
    for (const UniformBlock& block : module.blocks) {
        resources.add(block);
    }
    std::vector<ShaderResource> reflected;
    std::ranges::transform(resources.list, std::back_inserter(reflected), &Resource::reflection);
    return reflected;
}

/// `parser` has read `tokens` into `written`.
core::EffectBundle buildParsed(const Tokens& tokens, const Module& written, const Parser& parser,
                               const EffectSyntax& syntax, Location file, std::vector<std::string>& warnings) {
    warnings = written.warnings;
    Adapters adapters(warnings);
    const CodeOf codeOf = [&](TokenRange range) { return parser.rewrites().spell(tokens, range); };
    std::vector<std::vector<PassPlan>> plans;
    plans.reserve(syntax.techniques.size());
    for (const TechniqueSyntax& technique : syntax.techniques) {
        plans.push_back(planPasses(technique, syntax, codeOf, adapters, warnings));
    }
    checkObjects(written, syntax, warnings);

    Tokens plainTokens = parser.rewrites().apply(tokens);
    adapters.appendTo(plainTokens);
    Module plain;
    Parser(plainTokens, plain, ParseMode::Shader).parseModule();

    core::EffectBundle bundle{.reflection = {.resources = resourcesOf(plain)}};
    const Parameters parameters(written, syntax, bundle.reflection);
    Programs programs;
    for (std::size_t i = 0; i < plans.size(); ++i) {
        for (std::size_t k = 0; k < plans[i].size(); ++k) {
            PassPlan& plan = plans[i][k];
            const std::string name = concat(nameOr(syntax.techniques[i].name, i), ".", nameOr(plan.pass.name, k));
            for (const std::vector<EntryPoint>& entries : plan.programs) {
                plan.pass.programs.push_back(programs.add(entries, name, plan.where));
            }
        }
    }
    bundle.programs = programs.compile(plainTokens, plain);
    std::ranges::transform(bundle.programs, std::back_inserter(bundle.reflection.programs),
                           &core::ProgramCode::reflection);

    for (std::size_t i = 0; i < plans.size(); ++i) {
        const TechniqueSyntax& source = syntax.techniques[i];
        EffectTechnique technique{source.name, source.annotations, source.style};
        for (PassPlan& plan : plans[i]) {
            EffectPass& pass = plan.pass;
            pass.programParameter = parameters.indexOf(plan.programParameter);
            pass.blendColorParameter = parameters.indexOf(plan.blendColorParameter);
            pass.stencilReferenceParameter = parameters.indexOf(plan.stencilReferenceParameter);
            parameters.applySamplerStates(plan, pass.programs.empty() ? ProgramReflection()
                                                                      : bundle.reflection.programs[pass.programs[0]]);
            technique.passes.push_back(std::move(pass));
        }
        bundle.reflection.techniques.push_back(std::move(technique));
    }
    if (const std::string_view fault = core::findEffectFault(bundle); !fault.empty()) {
        fail(file, "internal error: ", fault, "; please report it with the effect");
    }
    return bundle;
}

}  // namespace

core::EffectBundle buildEffect(const Tokens& tokens, Location file, std::vector<std::string>& warnings) {
    Module written;
    Parser parser(tokens, written, ParseMode::Effect);
    parser.parseModule();
    if (parser.effect().techniques.empty()) {
        throw CompileError{core::makeError(ErrorCode::InvalidArgument, *file.file,
                                           ": error: no entry point is given, and the file has no technique; name the "
                                           "function of at least one stage")};
    }
    const FixedFunctions fixed(parser.effect());
    if (fixed.empty()) {
        return buildParsed(tokens, written, parser, parser.effect(), file, warnings);
    }
    Tokens longer = tokens;
    fixed.appendTo(longer);
    Module completed;
    Parser again(longer, completed, ParseMode::Effect);
    again.parseModule();
    EffectSyntax syntax = again.effect();
    fixed.attachTo(syntax, completed);
    return buildParsed(longer, completed, again, syntax, file, warnings);
}

}  // namespace tern::compiler
