#pragma once

#include "compiler/hlsl/lexer.hpp"
#include "core/bundle_effect.hpp"

namespace tern::compiler {

/// Compiles every technique of a preprocessed source.
core::EffectBundle buildEffect(const Tokens& tokens, Location file, std::vector<std::string>& warnings);

}  // namespace tern::compiler
