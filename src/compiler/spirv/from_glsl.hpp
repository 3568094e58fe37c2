#pragma once

#include "compiler/diagnostics.hpp"
#include "compiler/spirv/module.hpp"

#include <tern/reflection.hpp>

#include <map>
#include <mutex>

namespace tern::compiler {

/// Compiles generated GLSL to valid SPIR-V in which every function is inlined and nothing unused is declared.
Spirv compileGlsl(const std::string& source, ShaderStage stage, bool precise, Location entryPoint);

/// Compiles each source once, for the programs of an effect that have a stage in common. Threads may share it.
class SpirvCache {
public:
    Spirv compile(const std::string& source, ShaderStage stage, bool precise, Location entryPoint) {
        std::unique_lock finding(mutex_);
        Entry& entry = entries_[{stage, precise, source}];
        finding.unlock();
        const std::scoped_lock compiling(entry.mutex);
        if (entry.spirv.empty()) {
            entry.spirv = compileGlsl(source, stage, precise, entryPoint);
        }
        return entry.spirv;
    }

private:
    struct Entry {
        std::mutex mutex;
        Spirv spirv;
    };

    std::mutex mutex_;
    std::map<std::tuple<ShaderStage, bool, std::string>, Entry> entries_;
};

/// Reports a failure after the source was accepted, which is a fault of Tern or its libraries.
[[noreturn]] inline void failInternally(Location entryPoint, std::string_view step, std::string_view detail) {
    fail(entryPoint, "internal error: Tern could not translate this entry point (", step, ": ",
         detail.substr(0, detail.find('\n')), "); please report it with the shader");
}

}  // namespace tern::compiler
