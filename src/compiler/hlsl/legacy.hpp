#pragma once

#include "compiler/hlsl/effect_syntax.hpp"
#include "compiler/hlsl/rewrites.hpp"

#include <set>

namespace tern::compiler {

/// What the words of a whole source say of its age, before it is parsed.
struct Era {
    bool effect = false;        ///< It has a technique of any style, or a `sampler_state`.
    bool direct3D9 = false;     ///< It has a `technique` or a `sampler_state`.
    bool shaderModel3 = false;  ///< It names profiles, and none is later than that.

    static Era of(const Tokens& tokens);
};

/// Whether it is one of the `tex1D`, `tex2D`, `tex3D` and `texCUBE` families.
bool isTextureFunction(std::string_view name);

/// Rewrites what Direct3D 9's HLSL means differently. Its sampler holds a texture too, so each one that reaches a
/// function such as `tex2D` gets a texture beside it: in globals, in locals, in parameters and in arguments.
class LegacyRewriter {
public:
    LegacyRewriter(const Tokens& tokens, Rewrites& rewrites) : tokens_(tokens), rewrites_(rewrites) {}

    /// `declaration` is the whole parameter or statement. `value` is the initializer of a local or static, if any.
    void noteVariable(const Variable& variable, TokenRange declaration, std::optional<TokenRange> value = {});
    /// `token` is the type of a global texture, or else the comma before its name.
    void noteTexture(const Variable& variable, std::size_t token);
    void noteMention(const Variable& variable, std::size_t token);
    void noteArgument(const Expr& argument, TokenRange range, const Variable& parameter);
    /// A parameter of a function's definition, and the same one of its earlier declaration.
    void noteSame(const Variable& a, const Variable& b);
    void noteTextureCall(std::size_t nameToken, const Exprs& arguments, const std::vector<TokenRange>& ranges);
    /// For Shader Model 3 and earlier, whose instructions for roots, powers and logarithms drop the sign.
    void noteArithmetic(const Expr& call, const std::vector<TokenRange>& ranges);

    /// Makes the edits once the whole source has been noted.
    void finish(Module& module, EffectSyntax& effect);

private:
    /// The types of texture that are read through a sampler.
    using TextureTypes = std::set<std::string_view>;

    struct Declared {
        const Variable* variable;
        TokenRange declaration;
        std::optional<TokenRange> value;
    };

    /// A place where a sampler is given to a parameter or to a texture function.
    struct Use {
        const Variable* sampler;
        TokenRange range;
        const Variable* parameter = nullptr;
        std::size_t nameToken = 0;
        bool gradients = false;
    };

    bool require(const Variable& sampler, std::string_view textureType);
    void spreadTextureTypes();
    void pairGlobal(const Declared& declared, Module& module, EffectSyntax& effect);
    void pairLocal(const Declared& declared);
    void retypeTextures();
    void copyIfWritten(const Declared& declared);
    void rewriteCall(const Use& use);
    [[nodiscard]] std::string textureOf(const Variable& sampler, TokenRange range, std::string_view type) const;

    const Tokens& tokens_;
    Rewrites& rewrites_;
    std::vector<Declared> declared_;
    std::vector<Use> uses_;
    std::vector<std::pair<const Variable*, const Variable*>> flows_;  ///< From a sampler to one that receives it.
    std::vector<std::pair<const Variable*, std::size_t>> textures_;
    std::map<const Variable*, std::vector<std::size_t>> mentions_;
    std::map<const Variable*, TextureTypes> samplerTypes_;
    std::map<const Variable*, std::string_view> textureTypes_;
    std::map<std::pair<const Variable*, std::string_view>, std::string> globalTextures_;
};

}  // namespace tern::compiler
