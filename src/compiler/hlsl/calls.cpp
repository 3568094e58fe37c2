#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/legacy.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

std::span<Variable* const> declaredParameters(const Function& function) {
    return std::span(function.parameters).subspan(function.isMethod ? 1 : 0);
}

std::optional<std::uint64_t> callCost(const Function& function, const Exprs& arguments) {
    const auto parameters = declaredParameters(function);
    if (arguments.size() > parameters.size() ||
        (arguments.size() < parameters.size() && !parameters[arguments.size()]->initializer)) {
        return std::nullopt;
    }
    std::uint64_t total = 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const Variable& parameter = *parameters[i];
        const auto in = parameter.in ? conversionCost(arguments[i]->type, parameter.type) : 0;
        const auto out = parameter.out ? conversionCost(parameter.type, arguments[i]->type) : 0;
        if (!in || !out) {
            return std::nullopt;
        }
        total += *in + *out;
    }
    return total;
}

[[noreturn]] void failNoOverload(const std::string& name, const std::vector<Function*>& overloads,
                                 const Exprs& arguments, Location where) {
    if (overloads.empty()) {
        fail(where, "unknown function '", name, "'");
    }
    std::vector<std::string> given;
    for (const ExprPtr& argument : arguments) {
        given.push_back(argument->type.name());
    }
    std::vector<std::string> known;
    for (const Function* function : overloads) {
        std::vector<std::string> types;
        for (const Variable* parameter : declaredParameters(*function)) {
            types.push_back(parameter->type.name());
        }
        known.push_back(concat("(", join(types), ")"));
    }
    fail(where, "'", name, "' takes ", join(known, " or "), ", not (", join(given), ")");
}

}  // namespace

ExprPtr makeCall(const std::string& name, const std::vector<Function*>& overloads, const ExprPtr& object,
                 const Exprs& arguments, Location where) {
    const Function* best = nullptr;
    std::uint64_t bestCost = 0;
    const Function* rival = nullptr;
    for (const Function* function : overloads) {
        const auto cost = function->isMethod && !object ? std::nullopt : callCost(*function, arguments);
        if (cost && (best == nullptr || *cost < bestCost)) {
            best = function;
            bestCost = *cost;
            rival = nullptr;
        } else if (best != nullptr && cost == bestCost && function != best && function->name == best->name) {
            rival = function;
        }
    }
    if ((best == nullptr || (bestCost >= reshapeCost && !best->isMethod)) && isIntrinsic(name)) {
        try {
            return makeIntrinsic(name, arguments, where);
        } catch (const CompileError&) {
            if (best == nullptr) {
                throw;
            }
        }
    }
    if (best == nullptr && isTextureFunction(name)) {
        // It stands in until the call is rewritten.
        return finish({.kind = Expr::Kind::Refusal, .type = Type::of(Scalar::Float, 4), .where = where, .name = name});
    }
    if (best == nullptr) {
        failNoOverload(name, overloads, arguments, where);
    }

    if (rival != nullptr) {
        fail(where, "this call is ambiguous between '", name, "' at ", describe(best->where), " and at ",
             describe(rival->where), "; cast its arguments");
    }

    Exprs operands;
    if (best->isMethod) {
        operands.push_back(object);
        if (isWritable(*object) && (!best->body || best->parameters[0]->written)) {
            markWritten(*object);
        }
    }
    const auto parameters = declaredParameters(*best);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const Variable& parameter = *parameters[i];
        const ExprPtr& argument = i < arguments.size() ? arguments[i] : parameter.initializer;
        operands.push_back(parameter.out ? outputArgument(argument, parameter.type)
                                         : convert(argument, parameter.type));
    }
    return finish({.kind = Expr::Kind::Call,
                   .type = best->result.type,
                   .where = where,
                   .operands = std::move(operands),
                   .function = best,
                   .hasEffects = true});
}

}  // namespace tern::compiler
