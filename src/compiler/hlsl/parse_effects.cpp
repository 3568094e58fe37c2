#include "compiler/hlsl/parser.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {

bool Parser::skipTechnique() {
    if (!isOneOf(upperCase(peek().text), {"TECHNIQUE", "TECHNIQUE10", "TECHNIQUE11", "FXGROUP"})) {
        return false;
    }
    take();
    if (peek().kind == TokenKind::Word) {
        take();
    }
    skipAnnotations();
    skipBalanced("{", "}");
    return true;
}

void Parser::skipAnnotations() {
    if (peek().is("<")) {
        skipBalanced("<", ">");
    }
}

bool Parser::skipStateBlock(const Variable& variable) {
    const Type& type = variable.type.innermost();
    if (!type.isObject() || variable.storage != Storage::Uniform || (!peek().is("{") && !peek().is("="))) {
        return false;
    }
    if (type.is(ObjectKind::Sampler)) {
        warn(here(), concat("the state of the sampler '", variable.name,
                            "' is ignored, as in any shader that is not an "
                            "effect; set it in tern::SamplerDesc"));
    }
    while (!peek().is(";") && !peek().is(",")) {
        if (peek().is("{") || peek().is("(")) {
            skipBalanced(peek().text, peek().is("{") ? "}" : ")");
        } else {
            take();
        }
    }
    return true;
}

}  // namespace tern::compiler
