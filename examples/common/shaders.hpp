#pragma once

#include <tern/device.hpp>

#include <chrono>
#include <vector>

namespace tern::examples {

/// Makes an example's programs, and follows edits of their HLSL.
class Shaders {
public:
    explicit Shaders(Device device);
    Shaders(const Shaders&) = delete;
    Shaders& operator=(const Shaders&) = delete;
    ~Shaders();

    /// The program of a bundle that `tern_add_shaders` embedded, with any edits since. Throws on failure.
    Program program(Bytes bundle);

    /// Whether there are edits to try, which `program` then gives. Prints why an edit does not compile.
    bool pollEdits();

    /// Ends the trial. After a failure, `program` gives what last worked until the next edit.
    void keepEdits(bool keep);

private:
    struct Shader;

    Device device_;
    std::vector<Shader> shaders_;
    bool onTrial_ = false;
    std::chrono::steady_clock::time_point nextPoll_;
};

}  // namespace tern::examples
