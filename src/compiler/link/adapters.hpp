#pragma once

#include "compiler/link/program.hpp"
#include "compiler/link/stage.hpp"

#include <map>

namespace tern::compiler {

/// A user's function as one stage of a program, with what an effect fixes about it.
struct StageCall {
    ShaderStage stage = ShaderStage::None;
    const Function* function = nullptr;
    Location where{};
    int model = 5;
    bool overloaded = false;  ///< Its name alone does not find it.
    /// The code of each uniform parameter's value. Without these, the parameters stay for the program to set.
    std::optional<std::vector<std::string>> arguments{};
};

/// Direct3D 9's render states that are compiled into the pixel shader.
struct PixelStates {
    /// When a pixel is kept, as code that compares `tern_alpha`: its first target's alpha, from 0 to 255.
    std::string alphaTest{};
    bool flatColors = false;
    bool encodesSrgb = false;
    bool whiteByDefault = false;  ///< A COLOR0 that nothing writes is white, as for the fixed functions.
};

/// What the last stage before the rasterizer gives the pixel shader.
struct RasterizerFeed {
    const Function* function = nullptr;
    Signature outputs{};
    bool direct3D9 = false;
    bool renamesPosition = false;  ///< It writes POSITION, and no SV_Position.
    bool dropsLayer = false;       ///< It is a vertex shader that writes SV_RenderTargetArrayIndex.
};

/// Writes entry points that call the user's, so that every backend sees only Shader Model 5's semantics and no uniform
/// argument. Equal ones are written once.
class Adapters {
public:
    explicit Adapters(std::vector<std::string>& warnings) : warnings_(warnings) {}

    /// Takes the stages of a program in pipeline order, and gives their entry points. A function that needs no
    /// adapter is its own. With `direct3D9`, a pixel shader may read what the stage before it does not write.
    std::vector<EntryPoint> adapt(const std::vector<StageCall>& calls, bool direct3D9, const PixelStates& states = {});

    /// The vertex shader of a pass that has only the pixel shader `pixel`. It hands on what it is given.
    std::string passThrough(const StageCall& pixel);
    /// The pixel shader of a Direct3D 9 pass that has only the vertex shader `vertex`. It gives COLOR0, or else white.
    std::string diffuseColor(const StageCall& vertex, const PixelStates& states);

    [[nodiscard]] bool empty() const { return code_.empty(); }
    /// Adds all of them to a source.
    void appendTo(Tokens& tokens) const;

private:
    std::string adaptStage(const StageCall& call, bool lastBeforeRasterizer, RasterizerFeed& feed,
                           const PixelStates& states);
    std::string add(const std::string& stem, const std::string& head, const std::string& rest, const Token& beside);

    std::vector<std::string>& warnings_;
    std::map<std::string, std::string> names_;  ///< By their code.
    Tokens code_;
};

}  // namespace tern::compiler
