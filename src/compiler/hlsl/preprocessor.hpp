#pragma once

#include "compiler/hlsl/lexer.hpp"

namespace tern {
struct ShaderDefine;
}

namespace tern::compiler {

class SourceFiles;

/// The main file's tokens with includes and macros expanded, and an End token after them.
Tokens preprocess(SourceFiles& files, const std::vector<ShaderDefine>& defines);

/// Source that stands alone and keeps each token's line. It names files without their folders, so that the place of
/// a build does not change its bytes.
std::string printSource(std::span<const Token> tokens);

}  // namespace tern::compiler
