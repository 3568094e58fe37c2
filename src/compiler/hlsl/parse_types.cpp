#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/layout.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/text.hpp"

#include <utility>

namespace tern::compiler {
namespace {

constexpr std::uint32_t maxArrayLength = 65536;
constexpr std::uint64_t maxComponents = 1U << 20;
constexpr int maxTypeDepth = 32;
constexpr int additivePrecedence = 9;

int depthOf(const Type& type) {
    return type.element ? depthOf(*type.element) + 1 : type.isStruct() ? type.structure->depth : 0;
}

void requireModest(std::uint64_t components, int depth, Location where) {
    if (components > maxComponents) {
        fail(where, "this type holds more than ", maxComponents, " values");
    }
    if (depth > maxTypeDepth) {
        fail(where, "this type nests more than ", maxTypeDepth, " levels deep");
    }
}

/// Gives a matrix, or an array of them, the order `stated`; or else the pragma's if no typedef gave it one.
Type withOrder(Type type, std::optional<bool> stated, bool fallback) {
    if (type.isArray()) {
        type.element = std::make_shared<Type>(withOrder(*type.element, stated, fallback));
    } else if (type.isMatrix()) {
        type.rowMajor = stated.value_or(type.rowMajor.value_or(fallback));
    }
    return type;
}

}  // namespace

bool Parser::parseModifier(Modifiers& modifiers) {
    // Several modifiers are also good names, as in `float4 sample = ...`.
    if (peek(1).kind != TokenKind::Word && !peek(1).is("::")) {
        return false;
    }
    const std::pair<std::string_view, bool*> flags[] = {
        {"static", &modifiers.isStatic},
        {"const", &modifiers.isConst},
        {"uniform", &modifiers.uniform},
        {"groupshared", &modifiers.groupShared},
        {"precise", &modifiers.precise},
        {"globallycoherent", &modifiers.coherent},
        {"in", &modifiers.in},
        {"out", &modifiers.out},
        {"nointerpolation", &modifiers.interpolation.flat},
        {"noperspective", &modifiers.interpolation.noPerspective},
        {"centroid", &modifiers.interpolation.centroid},
        {"sample", &modifiers.interpolation.sample},
    };
    const std::string& word = peek().text;
    const auto* flag = std::find_if(std::begin(flags), std::end(flags), [&](auto& each) { return each.first == word; });
    if (flag != std::end(flags)) {
        *flag->second = true;
    } else if (word == "inout") {
        modifiers.in = modifiers.out = true;
    } else if (word == "row_major" || word == "column_major") {
        modifiers.rowMajor = word == "row_major";
    } else if (isOneOf(word, {"point", "line", "triangle", "lineadj", "triangleadj"})) {
        modifiers.primitive = word;
    } else if (!isOneOf(word,
                        {"extern", "shared", "volatile", "inline", "export", "linear", "center", "snorm", "unorm"})) {
        return false;
    }
    take();
    return true;
}

std::optional<Type> Parser::findNamedType(const std::string& name) const {
    for (const Symbol* symbol : lookUp(name)) {
        if (symbol->type || symbol->variable != nullptr) {
            return symbol->type;
        }
    }
    if (name == "void") {
        return Type{};
    }
    if (const std::string upper = upperCase(name);
        name != "vector" && name != "matrix" && isOneOf(upper, {"DWORD", "FLOAT", "VECTOR", "MATRIX"})) {
        const char first = upper[0];
        return findNumericType(first == 'D' ? "uint" : first == 'F' ? "float" : first == 'V' ? "float4" : "float4x4");
    }
    return findNumericType(name);
}

bool Parser::startsType(std::size_t ahead) const {
    std::size_t length = 0;
    const std::string name = peekQualifiedName(ahead, length);
    return !name.empty() &&
           (findNamedType(name) ||
            (lookUp(name).empty() &&
             (isOneOf(name, {"vector", "matrix", "unsigned", "struct", "class"}) || findObjectClass(name) != nullptr)));
}

bool Parser::startsDeclaration() {
    const std::size_t start = at_;
    Modifiers ignored;
    bool found = parseModifier(ignored) || peek().is("struct") || peek().is("class");
    if (!found && startsType()) {
        parseType();
        found = !peek().is("(");
    }
    at_ = start;
    return found;
}

Parser::Specifier Parser::parseSpecifier() {
    Specifier specifier{.tokens = {at_}};
    while (parseModifier(specifier.modifiers)) {
    }
    const bool rowMajor = peek().rowMajor;
    specifier.typeToken = at_;
    specifier.type = parseType();
    specifier.tokens.last = at_ - 1;
    while (peek().is("const") && parseModifier(specifier.modifiers)) {
    }
    specifier.type = withOrder(specifier.type, specifier.modifiers.rowMajor, rowMajor);
    return specifier;
}

Type Parser::parseType() {
    const NestingGuard guard(depth_, here());
    if (peek().is("struct") || peek().is("class")) {
        return parseStruct();
    }
    if (peek().is("interface")) {
        fail(here(), "interfaces are not supported: Tern has no class linkage");
    }
    if (accept("unsigned")) {
        return startsType() ? parseType().with(Scalar::Uint) : Type::of(Scalar::Uint);
    }
    if (accept("void")) {
        return {};
    }
    if (peek().kind != TokenKind::Word && !peek().is("::")) {
        failExpected("a type");
    }
    const Location where = here();
    const std::string name = parseQualifiedName();
    if (const std::optional<Type> type = findNamedType(name)) {
        return *type;
    }
    if (name == "vector" || name == "matrix") {
        return parseShapeArguments(name == "matrix");
    }
    if (const ObjectClass* object = findObjectClass(name)) {
        return parseObjectType(*object);
    }
    fail(where, "unknown type '", name, "'");
}

Type Parser::parseShapeArguments(bool isMatrix) {
    Type type = isMatrix ? Type::matrix(Scalar::Float, 4, 4) : Type::vector(Scalar::Float, 4);
    if (!accept("<")) {
        return type;
    }
    const Type element = parseSpecifier().type;
    type.scalar = element.scalar;
    if (isMatrix) {
        expect(",");
        type.rows = parseCount(true);
    }
    expect(",");
    type.columns = parseCount(true);
    if (element.kind != Type::Kind::Scalar || type.rows > 4 || type.columns > 4) {
        fail(here(), "a vector or matrix holds scalars, and at most 4 each way");
    }
    expect(">");
    return type;
}

Type Parser::parseObjectType(const ObjectClass& object) {
    const Location where = here();
    Type type{.kind = Type::Kind::Object, .object = &object};
    if (object.kind == ObjectKind::Sampler || object.kind == ObjectKind::RawBuffer ||
        object.kind == ObjectKind::EffectState) {
        rewrites_.noteType(object, at_ - 1, false);
        return type;
    }
    Type element = Type::vector(Scalar::Float, 4);
    std::uint32_t count = 0;
    if (object.becomes.ends_with("Buffer") && (peek(1).is("unorm") || peek(1).is("snorm"))) {
        type.object = findObjectClass("a unorm or snorm buffer");
    }
    rewrites_.noteType(*type.object, at_ - 1, peek().is("<"));
    if (accept("<")) {
        // `#pragma pack_matrix` does not reach a matrix that is named here.
        Modifiers ignored;
        while (parseModifier(ignored)) {
        }
        element = parseType();
        count = accept(",") ? parseCount(true) : 0;
        expect(">");
    } else if (object.kind != ObjectKind::Texture && object.kind != ObjectKind::Unsupported) {
        failExpected("'<'");
    }
    if (element.components() == 0 || element.objects() > 0 ||
        (object.kind == ObjectKind::Texture && (!element.isNumeric() || element.isMatrix()))) {
        fail(where, object.name, " cannot hold ", element.name());
    }
    type.element = std::make_shared<Type>(element);
    if (object.kind == ObjectKind::InputPatch || object.kind == ObjectKind::OutputPatch) {
        if (count == 0 || count > 32) {
            fail(where, "a patch has from 1 to 32 control points");
        }
        type.kind = Type::Kind::Array;
        type.length = count;
    }
    return type;
}

std::uint32_t Parser::parseCount(bool inAngles) {
    const ExprPtr count = inAngles ? parseBinary(additivePrecedence) : parseExpression();
    const Constant* value = constantOf(*count);
    if (value == nullptr || value->size() != 1) {
        fail(count->where, "a size must be a constant; a global needs 'static const' to be one");
    }
    if (!(value->front() >= 1 && value->front() <= maxArrayLength)) {
        fail(count->where, "a size must be from 1 to ", maxArrayLength);
    }
    return static_cast<std::uint32_t>(value->front());
}

Type Parser::parseDimensions(const Type& element) {
    const Location where = here();
    if (!accept("[")) {
        return element;
    }
    const NestingGuard guard(depth_, where);
    const std::uint32_t length = peek().is("]") ? 0 : parseCount(false);
    expect("]");
    const Type inner = parseDimensions(element);
    if (inner.isVoid() || (inner.isArray() && inner.length == 0)) {
        fail(where, "an array's elements need a size");
    }
    requireModest(std::uint64_t{length} * std::max(inner.components(), 1U), depthOf(inner) + 1, where);
    return Type::array(inner, length);
}

Type Parser::parseStruct() {
    const Location where = take().where;
    const std::string name = peek().kind == TokenKind::Word ? parseNewName() : "";
    if (!peek().is("{") && !peek().is(":")) {
        const std::optional<Type> known = findNamedType(name);
        if (!known) {
            failExpected("'{'");
        }
        return *known;
    }
    Struct& structure = module_.structs.emplace_back();
    structure.id = static_cast<std::uint32_t>(module_.structs.size());
    structure.name = name.empty() ? concat("unnamed struct ", structure.id) : prefix_ + name;
    Type type{.kind = Type::Kind::Struct, .structure = &structure};
    if (accept(":")) {
        structure.base = parseType().structure;
        if (structure.base == nullptr) {
            fail(where, "a struct can only derive from a struct");
        }
        structure.fields = structure.base->fields;
    }
    if (!name.empty()) {
        if (declare(name).type) {
            fail(where, "'", name, "' is already defined");
        }
        declare(name).type = type;
    }

    const std::string outer = std::exchange(prefix_, structure.name + "::");
    std::vector<DeferredBody> bodies;
    expect("{");
    while (!accept("}")) {
        parseMember(structure, bodies);
    }
    for (const Field& field : structure.fields) {
        structure.components += field.type.components();
        structure.objects += field.type.objects();
        structure.depth = std::max(structure.depth, depthOf(field.type) + 1);
        requireModest(structure.components, structure.depth, field.where);
    }
    layOut(structure);
    structure.complete = true;

    const std::size_t end = at_;
    for (const DeferredBody& body : bodies) {
        at_ = body.start;
        parseFunctionBody(*body.function);
    }
    at_ = end;
    prefix_ = outer;
    return type;
}

void Parser::parseMember(Struct& structure, std::vector<DeferredBody>& bodies) {
    if (accept(";")) {
        return;
    }
    if (accept("typedef")) {
        parseTypedef();
        return;
    }
    parseAttributes();
    const Specifier specifier = parseSpecifier();
    if (peek(1).is("(")) {
        Function& method = parseFunctionHead(specifier, &structure);
        if (peek().is("{")) {
            bodies.push_back({&method, at_});
            skipBalanced("{", "}");
        }
        return;
    }
    if (specifier.modifiers.isStatic) {
        parseGlobalVariables(specifier, nullptr);
        return;
    }
    while (!accept(";")) {
        const Variable member = parseDeclarator(specifier);
        const Struct* inner = member.type.innermost().structure;
        if ((inner != nullptr && !inner->complete) || (member.type.isArray() && member.type.length == 0)) {
            fail(member.where, "the size of '", member.name, "' is not known");
        }
        structure.precise = structure.precise || member.precise;
        structure.fields.push_back({member.name, member.type, member.where, member.semantic, member.interpolation});
        if (!accept(",")) {
            expect(";");
            return;
        }
    }
}

void Parser::parseTypedef() {
    const Specifier specifier = parseSpecifier();
    do {
        const std::string name = parseNewName();
        const Type type = parseDimensions(specifier.type);
        if (type.isStruct() && type.structure->name.starts_with("unnamed struct ")) {
            module_.structs[type.structure->id - 1].name = prefix_ + name;
        }
        declare(name).type = type;
    } while (accept(","));
    expect(";");
}

}  // namespace tern::compiler
