#pragma once

#include "core/recorder.hpp"

// The rules of draws and dispatches. Each check also gives constant buffers that were never set their initial values.
namespace tern::core {

Error noPipeline();

inline bool indicesFit(const PassState& pass, const DrawIndexed& draw) {
    return std::uint64_t{draw.firstIndex} + draw.indexCount <= pass.indexCount;
}

Result<> checkDraw(Recorder& recorder, const Draw& draw);
Result<> checkDraw(Recorder& recorder, const DrawIndexed& draw);
Result<> checkIndirectDraw(Recorder& recorder, bool indexed);

/// All that a dispatch needs, and part of what a draw does.
Result<> checkProgramState(Recorder& recorder);

/// Call it after one of the checks above.
Result<BufferSpan> indirectArguments(const Recorder& recorder, const Buffer& buffer, std::uint64_t offset,
                                     std::uint64_t size);

}  // namespace tern::core
