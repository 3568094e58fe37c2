#pragma once

#include "core/device.hpp"

namespace tern::core {

/// Works out offsets and strides, and finds each of the program's inputs by its semantic.
Result<VertexLayoutInfo> matchVertexLayout(const DeviceObject& device, const ProgramObject& program,
                                           const PipelineDesc& desc);

}  // namespace tern::core
