#pragma once

#include "compiler/hlsl/effect_syntax.hpp"

namespace tern::compiler {

/// Refuses the first fault in any state object or shader object, since planning the passes reads only those in use.
void checkObjects(const Module& module, const EffectSyntax& effect, std::vector<std::string>& warnings);

}  // namespace tern::compiler
