#pragma once

#include "conformance/fixture.hpp"

#define VALIDATION_TEST(name) TEST_CASE_METHOD(::tern::test::ValidationTest, name, "[validation]")

// Each rule's whole sentence is spelled out, so passing on every backend proves that it is the same on all.
namespace tern::test {

/// An error's code and sentence as one string, or "accepted".
std::string outcome(const detail::ResultBase& result);

/// The outcomes of errors with these codes.
std::string invalid(const std::string& sentence);
std::string unsupported(const std::string& sentence);

inline constexpr const char* accepted = "accepted";

/// After each test, and each refused list, it checks that the device still draws.
class ValidationTest : public ConformanceTest {
public:
    ValidationTest() = default;
    ~ValidationTest();

    /// The outcome of submitting a list, a pass that draws to `target`, or a compute pass.
    std::string inList(const std::function<void(CommandList&)>& record);
    std::string inPass(const std::function<void(RenderPass&)>& record);
    std::string inCompute(const std::function<void(ComputePass&)>& record);

    /// A buffer named "b" and, unless it has a name, a texture named "t", 4x4 by default.
    [[nodiscard]] Buffer buffer(BufferUsage usage, std::uint64_t size = 64, std::uint32_t stride = 0) const;
    [[nodiscard]] Texture texture(const TextureDesc& desc = {}) const { return makeTexture(named(desc)); }
    [[nodiscard]] static TextureDesc named(TextureDesc desc);

    Texture target = texture({.usage = drawnAndRead});

private:
    void checkUsable();
};

}  // namespace tern::test
