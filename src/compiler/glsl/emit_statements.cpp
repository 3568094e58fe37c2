#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/constants.hpp"
#include "compiler/link/stage.hpp"
#include "compiler/text.hpp"

#include <utility>

namespace tern::compiler {
namespace {

using Code = Emitter::Code;

constexpr std::size_t maxCost = 400'000;
constexpr std::uint32_t largestZeroedLocal = 256;  // Reading one before it is written is undefined on Direct3D too.

}  // namespace

std::string Emitter::writeEntry(const Function& function) {
    Frame frame;
    for (const Variable* parameter : function.parameters) {
        if (isUniform(*parameter)) {
            frame.uniforms.insert(parameter);
        }
    }
    where_ = function.where;
    return writeFunction(function, std::move(frame)).name;
}

/// A function is written once for each set of objects that it is given.
Emitter::Written Emitter::writeFunction(const Function& function, Frame frame) {
    std::string key = concat(function.id, frame.uniforms.empty() ? "" : "u");
    for (const Variable* parameter : function.parameters) {
        key += ";";
        if (const auto bound = frame.objects.find(parameter); bound != frame.objects.end()) {
            for (const std::uint32_t candidate : bound->second.candidates) {
                key += concat(candidate, ",");
            }
        }
    }
    const auto [entry, isNew] = written_.try_emplace(key);
    Written& written = entry->second;
    if (!isNew && written.cost > 0) {
        return written;
    }
    if (!isNew || !function.body) {
        fail(where_, "'", function.name,
             isNew ? "' is declared but never defined" : "' calls itself, which a shader cannot");
    }
    written.name = concat("f", names_++);
    const Location caller = std::exchange(where_, function.where);
    Frame outer = std::exchange(frame_, std::move(frame));

    Codes parameters;
    for (const Variable* parameter : function.parameters) {
        precise_ = precise_ || parameter->precise;
        const bool returns =
            parameter->out || (function.isMethod && parameter == function.parameters[0] && parameter->written);
        if (!frame_.uniforms.contains(parameter)) {
            parameters.push_back(concat(returns ? "inout " : "", typeName(parameter->type), " ", nameOf(*parameter)));
        } else if (parameter->written) {
            const Code initial = load(variablePlace(*parameter));
            frame_.uniforms.erase(parameter);
            line(concat(typeName(parameter->type), " ", nameOf(*parameter), " = ", initial, ";"));
        }
    }
    const Type& result = function.result.type;
    precise_ = precise_ || function.result.precise;
    statement(*function.body);
    line(result.isVoid() ? "" : concat("return ", zero(result), ";"));
    functions_ +=
        concat(typeName(result), " ", written.name, "(", join(parameters), ") {\n", frame_.locals, frame_.body, "}\n");
    written.cost = frame_.cost + 1;
    if (written.cost > maxCost) {
        fail(function.where, "'", function.name, "' is too large: with its calls inlined it has more than ", maxCost,
             " operations");
    }
    frame_ = std::move(outer);
    where_ = caller;
    return written;
}

std::string Emitter::declareGlobal(const Variable& variable) {
    std::string name = nameOf(variable);
    if (!declared_.insert(name).second) {
        return name;
    }
    precise_ = precise_ || variable.precise;
    const std::string declaration = concat(typeName(variable.type), " ", name);
    const Constant* initial = variable.initializer ? constantOf(*variable.initializer) : nullptr;
    if (variable.storage == Storage::GroupShared) {
        requireStage(ShaderStage::Compute, "groupshared");
        globals_ += concat("shared ", declaration, ";\n");
    } else if (initial != nullptr || !variable.initializer) {
        const Code code = initial != nullptr ? literal(variable.type, *initial) : zero(variable.type);
        globals_ += concat(variable.written ? "" : "const ", declaration, " = ", code, ";\n");
    } else {
        globals_ += declaration + ";\n";
    }
    if (variable.initializer && variable.storage == Storage::Static && initial == nullptr) {
        Frame outer = std::exchange(frame_, {});
        line(concat(name, " = ", value(*variable.initializer), ";"));
        functions_ += concat("void initialize_", name, "() {\n", frame_.locals, frame_.body, "}\n");
        initializers_[variable.id] = concat("initialize_", name, "();\n");
        frame_ = std::move(outer);
    }
    return name;
}

std::string Emitter::initializeStatics() const {
    std::string text;
    for (const auto& [id, call] : initializers_) {
        text += call;
    }
    return text;
}

void Emitter::declareLocal(const Variable& variable) {
    const std::string name = nameOf(variable);
    const Expr* initializer = variable.initializer.get();

    if (variable.storage == Storage::Static || constantOf(variable) != nullptr) {
        return;
    }
    // Every local is declared at the top of its function, so HLSL's scopes need no counterpart.
    precise_ = precise_ || variable.precise;
    const bool zeroed = initializer == nullptr && variable.type.components() <= largestZeroedLocal;
    frame_.locals += concat(typeName(variable.type), " ", name, zeroed ? " = " + zero(variable.type) : "", ";\n");
    if (initializer != nullptr && variable.type.isObject() && !variable.written) {
        const ObjectRef ref = object(*initializer);
        frame_.objects[&variable] = {name, ref.candidates};
        effect(concat(name, " = ", ref.code));
    } else if (initializer != nullptr) {
        effect(concat(name, " = ", value(*initializer)));
    }
}

/// Adds a line after the side effects that it needs.
void Emitter::line(const std::string& text) {
    for (const Code& pending : std::exchange(frame_.pending, {})) {
        frame_.body += pending + ";\n";
    }
    frame_.body += text.empty() ? "" : text + "\n";
}

/// The pending side effects and then `last`, as one expression.
Code Emitter::inLine(const Code& last) {
    frame_.pending.push_back(last);
    return join(std::exchange(frame_.pending, {}));
}

void Emitter::loop(const Stmt& stmt) {
    line("");
    const Code condition = inLine(stmt.value ? value(*stmt.value) : "true");
    if (stmt.step) {
        value(*stmt.step);
    }
    const Code step = inLine("0");
    line(stmt.kind == Stmt::Kind::DoLoop ? "do {" : concat("for (; ", condition, "; ", step, ") {"));
    statement(stmt.children[0]);
    line(stmt.kind == Stmt::Kind::DoLoop ? concat("} while (", condition, ");") : "}");
}

void Emitter::statement(const Stmt& stmt) {
    where_ = stmt.where.file != nullptr ? stmt.where : where_;
    const NestingGuard guard(depth_, where_, maxEmitDepth);
    const auto children = [&] { std::ranges::for_each(stmt.children, [&](const Stmt& child) { statement(child); }); };
    switch (stmt.kind) {
    case Stmt::Kind::Block:
        children();
        break;
    case Stmt::Kind::Expression:
        value(*stmt.value);
        break;
    case Stmt::Kind::Declare:
        declareLocal(*stmt.variable);
        break;
    case Stmt::Kind::Loop:
    case Stmt::Kind::DoLoop:
        loop(stmt);
        break;
    case Stmt::Kind::If:
        // A branch that is never taken may hold what its stage cannot do.
        if (const Constant* fixed = constantOf(*stmt.value)) {
            const std::size_t taken = fixed->front() != 0 ? 0 : 1;
            if (taken < stmt.children.size()) {
                statement(stmt.children[taken]);
            }
            break;
        }
        line(concat("if (", value(*stmt.value), ") {"));
        statement(stmt.children[0]);
        if (stmt.children.size() > 1) {
            line("} else {");
            statement(stmt.children[1]);
        }
        line("}");
        break;
    case Stmt::Kind::Switch:
        line(concat("switch (", value(*stmt.value), ") {"));
        children();
        line(stmt.children.empty() ? "}" : "break;\n}");
        break;
    case Stmt::Kind::Case:
        line(stmt.value ? concat("case ", value(*stmt.value), ":") : "default:");
        break;
    case Stmt::Kind::Break:
        line("break;");
        break;
    case Stmt::Kind::Continue:
        line("continue;");
        break;
    case Stmt::Kind::Discard:
        effect(discardCode());
        break;
    case Stmt::Kind::Return:
        line(concat("return ", stmt.value ? value(*stmt.value) : "", ";"));
        break;
    }
}

}  // namespace tern::compiler
