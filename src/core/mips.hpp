#pragma once

#include <tern/tern.hpp>

#include <map>

namespace tern::core {

class DeviceObject;

/// What `generateMips` draws with, made on first use. The key says whether the texture is 3D.
struct MipPipelines {
    std::map<bool, Program> programs;
    std::map<std::pair<bool, Format>, Pipeline> pipelines;
};

/// Draws each mip with Tern's own shader: the APIs' generators differ on odd sizes and on sRGB.
Result<> recordMips(CommandList& commands, DeviceObject& owner, const Texture& texture);

}  // namespace tern::core
