#pragma once

#include "compiler/link/resources.hpp"

#include <functional>
#include <set>

namespace tern::compiler {

/// Both are Vulkan's GLSL. The second is shaped so that its SPIR-V can be turned into OpenGL's.
enum class Dialect : std::uint8_t { Vulkan, OpenGl };

// Sets that only the OpenGL dialect uses.
inline constexpr std::uint32_t baseVertexSet = 2;
inline constexpr std::uint32_t arrayElementSet = 3;  ///< Each element of an array, with its object's index as binding.

/// What is known of a stage only once all of it has been written. It is written again until these stop changing.
struct StageFacts {
    std::set<std::uint32_t> storedObjects;  ///< Those that may be behind a variable of their type.
    bool derivatives = false;
    bool discards = false;
    bool deviceBarriers = false;

    bool operator==(const StageFacts&) const = default;
};

/// Writes functions as GLSL that has Direct3D's meaning. Every matrix becomes an array of its rows, every object an
/// int, and every buffer an array of words. Code is passed around as GLSL expressions without side effects; those go
/// into statements of their own, in HLSL's order of evaluation.
class Emitter {
public:
    using Code = std::string;
    using Codes = std::vector<Code>;

    Emitter(Resources& resources, ShaderStage stage, Dialect dialect, StageFacts& facts)
        : resources_(resources), stage_(stage), dialect_(dialect), facts_(facts) {}

    std::string typeName(const Type& type);
    Code zero(const Type& type);
    Code convertVector(const Code& code, Scalar from, Scalar to, std::uint32_t size);
    static std::string nameOf(const Variable& variable);

    /// Writes an entry point and all that it reaches, and returns its name. It takes no uniform parameters.
    std::string writeEntry(const Function& function);

    /// Lets the Evaluate intrinsics find the input behind a part of a parameter.
    void noteInput(const Code& path, const std::string& input) { inputs_[path] = input; }

    [[nodiscard]] std::string declarations() const;
    [[nodiscard]] const std::string& functions() const { return functions_; }
    [[nodiscard]] std::string initializeStatics() const;
    [[nodiscard]] bool usesPrecise() const { return precise_; }

    /// On Direct3D a discarded pixel runs on for its neighbours' derivatives, so where there are any it ends last.
    [[nodiscard]] bool defersDiscard() const { return facts_.discards && facts_.derivatives; }

private:
    static constexpr int maxEmitDepth = 700;  ///< Of statements, expressions and calls together.

    /// An object, and which ones it may be.
    struct ObjectRef {
        Code code{};
        std::vector<std::uint32_t> candidates{};
    };

    /// Something that can be read and perhaps written.
    struct Place {
        enum class Kind : std::uint8_t { Local, Constants, Buffer, Texel };

        Kind kind = Kind::Local;
        Type type{};  ///< Before the swizzle.
        std::vector<std::uint32_t> swizzle{};
        Code code{};   ///< A local's name, or a texel's position.
        Code guard{};  ///< False when an index is out of range; empty when none can be.
        bool shared = false;
        bool isCopy = false;
        ObjectRef object{};  ///< The buffer or texture; for constants, the first object in the value.
        const UniformSlot* slot = nullptr;
        std::uint32_t offset = 0;
        Code dynamic{};                   ///< Added to the offset: in registers for constants, else in words.
        std::uint32_t componentStep = 0;  ///< Bytes between the scalars of a matrix's row.
    };

    /// The function that is being written.
    struct Frame {
        std::string locals;
        std::string body;
        Codes pending;  ///< Side effects that are not yet in the body.
        std::map<const Variable*, ObjectRef> objects;
        std::set<const Variable*> uniforms;
        std::vector<Place> targets;
        std::size_t cost = 0;
    };

    struct Written {
        std::string name;
        std::size_t cost = 0;  ///< With its calls inlined; 0 while it is being written.
    };

    // emit_values.cpp
    Code temporary(const Type& type, const Code& value);
    Code stable(const Type& type, const Code& value);
    void effect(Code code);
    Code pick(const Code& condition, const Type& type, const Code& first, const Code& second);
    Code literal(const Type& type, const Constant& value);
    Code assemble(const Type& type, const Codes& parts);
    Code assembleFrom(const Type& type, const Codes& parts, std::size_t& next);
    void splitInto(const Type& type, const Code& value, Codes& parts);
    Codes split(const Type& type, const Code& value);
    Code convertValue(const Code& value, const Type& from, const Type& to);
    Code expand(std::string_view pattern, const Type& type, const std::vector<Type>& types, Codes arguments);
    Code expandRows(std::string_view pattern, const Type& result, const std::vector<Type>& types, Codes arguments);

    // emit_expressions.cpp
    Code value(const Expr& expr);
    Code compute(const Expr& expr);
    Codes values(const Expr& expr, std::size_t first = 0, std::size_t end = SIZE_MAX);
    Code apply(std::string_view pattern, const Expr& expr);
    Code construct(const Expr& expr);
    Code binary(const Expr& expr);
    Code select(const Expr& expr);
    Code assignParts(const Expr& expr);
    Code assign(const Expr& expr);
    Code call(const Expr& expr);

    // emit_places.cpp
    Place place(const Expr& expr);
    Place variablePlace(const Variable& variable);
    Place memberPlace(Place base, std::uint32_t field);
    Place indexPlace(const Expr& expr);
    void indexArray(Place& base, const Expr& index);
    void indexNumbers(Place& base, const Expr& index);
    Code checkedIndex(Place& base, const Expr& index, std::uint32_t count);
    Place settle(const Place& from);
    static Type typeOf(const Place& from);
    Code load(const Place& from);
    void store(const Place& to, const Code& value);
    void storeResult(const Expr& target, const Code& value, const Type& from);
    ObjectRef object(const Expr& expr);
    Code choose(const ObjectRef& ref, const Code& otherwise, const std::function<Code(std::uint32_t)>& use);
    void perform(const ObjectRef& ref, const std::function<Code(std::uint32_t)>& action);
    [[nodiscard]] Code writeGuard(const Code& guard) const;

    // emit_buffers.cpp
    std::string resourceName(std::uint32_t objectIndex);
    [[nodiscard]] std::string declareResource(std::uint32_t index, std::uint32_t element, std::uint32_t set,
                                              std::uint32_t binding) const;
    static std::vector<std::uint32_t> offsetsOf(const Place& from);
    Code fromWords(const Code& words, Scalar scalar, std::uint32_t size);
    Code toWord(const Code& value, Scalar scalar);
    Code loadConstants(const Place& from);
    Code loadBuffer(const Place& from);
    void storeBuffer(const Place& to, const Code& value);
    Code bufferMethod(const Expr& expr);
    void atomic(const Expr& expr, const Place& target, const Codes& inputs, std::size_t resultAt);

    // emit_textures.cpp
    Code textureMethod(const Expr& expr);
    Code fetch(const ObjectRef& ref, const Type& texture, const Code& position, const Code& level);
    Code texelResult(const Code& texel, const Type& texture);
    Code texelInRange(std::uint32_t objectIndex, const Code& position);
    void noteTexelRead(std::uint32_t objectIndex);
    void storeTexel(const Place& to, const Code& value);
    Code dimensions(const Expr& expr, const ObjectRef& ref, const Codes& arguments);
    Code sample(const Expr& expr, const ObjectRef& ref);
    Code samplePosition(const ObjectRef& ref, const Code& index);

    // emit_intrinsics.cpp
    Code intrinsic(const Expr& expr);
    Code multiply(const Expr& expr);
    Code reduce(const Expr& expr);
    Code power(const Expr& expr);
    Code withOutputs(const Expr& expr);
    Code evaluateAttribute(const Expr& expr);
    void barrier(const Expr& expr);
    void requireStage(ShaderStage stage, std::string_view what) const;
    Code discardCode();

    // emit_statements.cpp
    Written writeFunction(const Function& function, Frame frame);
    std::string declareGlobal(const Variable& variable);
    void declareLocal(const Variable& variable);
    void line(const std::string& text);
    Code inLine(const Code& last);
    void statement(const Stmt& stmt);
    void loop(const Stmt& stmt);

    Resources& resources_;
    ShaderStage stage_;
    Dialect dialect_;
    StageFacts& facts_;

    Frame frame_;
    Location where_;
    int depth_ = 0;
    std::uint32_t names_ = 0;
    bool precise_ = false;
    std::string structs_;
    std::string globals_;
    std::string functions_;
    std::set<std::string> declared_;
    std::set<std::uint32_t> usedBuffers_;
    std::set<std::uint32_t> usedObjects_;
    std::map<std::uint32_t, std::string> initializers_;  ///< By variable, so in the order of declaration.
    std::map<std::string, Written> written_;
    std::map<Code, std::string> inputs_;
};

}  // namespace tern::compiler
