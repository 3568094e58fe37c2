#pragma once

#include "common/shader_origin.hpp"

#include <tern/device.hpp>
#include <tern/effect.hpp>

#include <chrono>
#include <vector>

namespace tern::examples {

/// Makes an example's programs and effects, and follows edits of their HLSL.
class Shaders {
public:
    explicit Shaders(Device device);
    Shaders(const Shaders&) = delete;
    Shaders& operator=(const Shaders&) = delete;
    ~Shaders();

    /// The program of a bundle that `tern_add_shaders` embedded, with any edits since. Throws on failure.
    Program program(Bytes bundle);

    /// The same for an effect, with its default values. Handles and pipelines do not outlast an edit.
    Effect effect(Bytes bundle);

    /// Follows the edits of a bundle that is not embedded, and that outlives this object.
    void watch(Bytes bundle, EditPoll poll);

    /// Whether there are edits to try, which `program` then gives. Prints why an edit does not compile.
    bool pollEdits();

    /// Ends the trial. After a failure, `program` gives what last worked until the next edit.
    void keepEdits(bool keep);

private:
    struct Shader;

    /// Null for a bundle that nothing follows.
    Shader* find(Bytes bundle);

    Device device_;
    std::vector<Shader> shaders_;
    bool onTrial_ = false;
    std::chrono::steady_clock::time_point nextPoll_;
};

}  // namespace tern::examples
