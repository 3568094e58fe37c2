#pragma once

#include "compiler/hlsl/ast.hpp"
#include "compiler/hlsl/legacy.hpp"

#include <map>

namespace tern::compiler {

/// A single shader passes over an effect's techniques.
enum class ParseMode : std::uint8_t { Shader, Effect };

/// Parses and checks a preprocessed source. The module points into `tokens`.
class Parser {
public:
    Parser(const Tokens& tokens, Module& module, ParseMode mode)
        : tokens_(tokens), module_(module), mode_(mode), era_(Era::of(tokens)), legacy_(tokens, rewrites_),
          end_(tokens.size() - 1) {}

    void parseModule();
    [[nodiscard]] const Rewrites& rewrites() const { return rewrites_; }
    [[nodiscard]] const EffectSyntax& effect() const { return effect_; }

private:
    struct Modifiers {
        bool isStatic = false;
        bool isConst = false;
        bool uniform = false;
        bool groupShared = false;
        bool precise = false;
        bool coherent = false;
        bool in = false;
        bool out = false;
        std::optional<bool> rowMajor{};
        Interpolation interpolation{};
        std::string primitive{};
    };

    /// What a declaration says before its first name.
    struct Specifier {
        Modifiers modifiers{};
        Type type{};
        TokenRange tokens{};
        std::size_t typeToken = 0;  ///< The first after the modifiers.
    };

    struct Symbol {
        Variable* variable = nullptr;
        std::optional<Type> type{};
        std::vector<Function*> functions{};
    };

    /// A method's body, which is parsed once its struct is complete.
    struct DeferredBody {
        Function* function;
        std::size_t start;
    };

    // parser.cpp: tokens and names.
    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
    [[nodiscard]] Location here() const { return tokens_[std::min(at_, end_)].where; }
    [[nodiscard]] std::span<const Token> tokensSince(std::size_t start) const;
    [[nodiscard]] std::size_t indexOf(const Token& token) const {
        return static_cast<std::size_t>(&token - tokens_.data());
    }
    const Token& take();
    bool accept(std::string_view text);
    void expect(std::string_view text);
    [[noreturn]] void failExpected(std::string_view what) const;
    std::string expectName();
    /// The name in a declaration.
    std::string parseNewName();
    std::string parseQualifiedName();
    [[nodiscard]] std::string peekQualifiedName(std::size_t ahead, std::size_t& length) const;
    void skipBalanced(std::string_view open, std::string_view close);
    [[nodiscard]] std::vector<const Symbol*> lookUp(const std::string& name) const;
    Symbol& declare(const std::string& name);
    Variable& addVariable(Variable variable);
    void warn(Location where, std::string_view text);

    // parse_types.cpp
    bool parseModifier(Modifiers& modifiers);
    [[nodiscard]] std::optional<Type> findNamedType(const std::string& name) const;
    [[nodiscard]] bool startsType(std::size_t ahead = 0) const;
    [[nodiscard]] bool startsDeclaration();
    Specifier parseSpecifier();
    Type parseType();
    Type parseShapeArguments(bool isMatrix);
    Type parseObjectType(const ObjectClass& object);
    Type parseDimensions(const Type& element);
    std::uint32_t parseCount(bool inAngles);
    Type parseStruct();
    void parseMember(Struct& structure, std::vector<DeferredBody>& bodies);
    void parseTypedef();

    // parse_declarations.cpp
    void parseGlobal(UniformBlock& block);
    void parseNamespace();
    void parseConstantBuffer();
    std::vector<Attribute> parseAttributes();
    Variable parseDeclarator(const Specifier& specifier);
    void parseBindings(Variable& variable);
    std::optional<TokenRange> parseInitializer(Variable& variable);
    void parseInitializerList(Exprs& parts);
    void declareGlobal(Variable& variable, UniformBlock* block);
    void widenHalf(const Specifier& specifier);
    void parseGlobalVariables(const Specifier& specifier, UniformBlock* block);
    Function& parseFunctionHead(const Specifier& specifier, const Struct* owner);
    Variable& parseParameter();
    void parseFunctionBody(Function& function);

    // parse_effects.cpp: what an effect adds.
    bool parseTechniqueOrGroup();
    void parseTechnique(const std::string& group);
    std::vector<EffectAnnotation> parseAnnotations();
    EffectAnnotation parseAnnotation(const Specifier& specifier);
    std::string parseString();
    std::vector<std::string> parseStrings(Variable& variable);
    static void fitElements(Variable& variable, std::size_t count);
    bool parseEffectInitializer(Variable& variable);
    void copySamplerStates(std::vector<ObjectInitializer>& elements);
    void parseObjectInitializers(const Type& type, std::vector<ObjectInitializer>& elements);
    std::vector<State> parseStates();
    [[nodiscard]] std::size_t endOfValue(std::size_t from) const;
    StateValue parseStateValue();
    void parseStateExpression(StateValue& value);
    ShaderCall parseShaderCall();

    // parse_statements.cpp
    Stmt parseStatement();
    Stmt parseBlock();
    Stmt parseScoped();
    Stmt parseSimpleStatement(bool ofLoop);
    Stmt parseLocalVariables(bool ofLoop);
    ExprPtr parseBracketed();
    Stmt parseIf();
    Stmt parseLoop();
    Stmt parseSwitch();
    Stmt parseJump();

    // parse_expressions.cpp
    ExprPtr parseExpression();
    ExprPtr parseAssignment();
    ExprPtr parseBinary(int lowest);
    ExprPtr parseUnary();
    ExprPtr parsePostfix(ExprPtr value);
    ExprPtr parseMemberAccess(const ExprPtr& base);
    ExprPtr parsePrimary();
    ExprPtr parseName();
    ExprPtr parseCall(const std::string& name, const std::vector<Function*>& overloads, const ExprPtr& object);
    Exprs parseArguments(std::vector<TokenRange>* ranges = nullptr);
    [[nodiscard]] bool startsCast();
    [[nodiscard]] std::vector<Function*> methodsOf(const Struct& structure, const std::string& name) const;

    const Tokens& tokens_;
    Module& module_;
    ParseMode mode_;
    Era era_;
    Rewrites rewrites_;
    LegacyRewriter legacy_;
    EffectSyntax effect_;
    std::size_t at_ = 0;
    std::size_t end_;  ///< Tokens from here on read as the end of the source.
    int depth_ = 0;
    std::map<std::string, Symbol> globals_;  ///< By qualified name.
    std::vector<std::map<std::string, Symbol>> scopes_;
    std::string prefix_;  ///< The enclosing namespaces and structs, as in `a::b::`.
    Function* function_ = nullptr;
    int loops_ = 0;
    int switches_ = 0;
};

ExprPtr parseNumber(const Token& token);

}  // namespace tern::compiler
