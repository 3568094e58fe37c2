#pragma once

#include "common/viewpoint.hpp"
#include "effect_viewer/assignments.hpp"

#include <tern/effect.hpp>

#include <span>

namespace tern::examples {

/// What the standard semantics describe. The matrices are glm's.
struct Situation {
    glm::mat4 world{1};
    Viewpoint viewpoint{};
    glm::vec3 eye{0};
    glm::vec2 pixels{0};
    float time = 0;
};

/// The parameters of an effect that the viewer keeps up to date.
class Semantics {
public:
    enum class Source : std::uint8_t { Matrix, Eye, Time, Pixels };

    struct Meaning {
        Source source = Source::Matrix;
        bool world = false;  ///< With no factor, a matrix is the identity.
        bool view = false;
        bool projection = false;
        bool inverse = false;
        bool transpose = false;
    };

    /// Leaves out what `given` sets, and warns of a semantic on a type that cannot take it.
    Semantics(const Effect& effect, std::span<const Numbers> given, std::vector<std::string>& warnings);

    void feed(Effect& effect, const Situation& situation) const;

private:
    struct Fed {
        EffectParameterRef handle;
        const ShaderVariable* variable;
        Meaning meaning;
    };

    std::vector<Fed> fed_;
};

}  // namespace tern::examples
