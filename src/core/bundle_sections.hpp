#pragma once

#include "core/bundle.hpp"
#include "core/bundle_archive.hpp"

// What the bundles of programs and of effects share.
namespace tern::core {

TERN_FIELDS(ShaderVariable, r.name, r.offset, r.size, r.scalarType, r.rows, r.columns, r.matrix, r.rowMajor,
            r.elementCount, r.elementStride, r.members, r.structName);
TERN_FIELDS(ShaderResource, r.name, r.kind, r.elementCount, r.stages, r.size, r.stride, r.members, r.textureType,
            r.scalarType, r.multisampled, r.comparison, r.readsTexels, r.defaults, r.structName);

struct Sections {
    std::vector<ProgramCode> programs{};                 ///< Each is sound.
    std::optional<std::span<const std::byte>> effect{};  ///< Not yet decoded.
};

Result<Sections> readSections(Bytes bytes);

/// An empty `effect` is left out.
std::vector<std::byte> writeSections(std::span<const ProgramCode> programs, const std::vector<std::byte>& effect);

Error corruptBundle(std::string_view why);

}  // namespace tern::core
