#pragma once

#include "core/bundle.hpp"

#include <tern/device.hpp>

namespace tern::core {

/// `Device::createProgram` for code that a bundle's reader has already checked.
Result<Program> createProgram(const Device& handle, const ProgramCode& code, const std::string& name);

}  // namespace tern::core
