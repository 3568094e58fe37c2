#include "conformance/validation/refusals.hpp"

namespace tern::test {

std::string outcome(const detail::ResultBase& result) {
    if (result.ok()) {
        return accepted;
    }
    const auto& [code, sentence] = result.error();
    return code == ErrorCode::InvalidArgument ? invalid(sentence)
           : code == ErrorCode::Unsupported   ? unsupported(sentence)
                                              : "error " + std::to_string(static_cast<int>(code)) + ": " + sentence;
}

std::string invalid(const std::string& sentence) {
    return "InvalidArgument: " + sentence;
}

std::string unsupported(const std::string& sentence) {
    return "Unsupported: " + sentence;
}

ValidationTest::~ValidationTest() {
    checkUsable();
}

void ValidationTest::checkUsable() {
    Sketch picture{};
    CHECK_NOTHROW(picture = drawn(2, 2, pipeline("smoothColor"), fourCorners()));
    CHECK(picture == Sketch{"RG", "BW"});
}

std::string ValidationTest::inList(const std::function<void(CommandList&)>& record) {
    CommandList commands = device.record();
    record(commands);
    const Result<Submission> submitted = device.submit(std::move(commands));
    checkUsable();
    return outcome(submitted);
}

std::string ValidationTest::inPass(const std::function<void(RenderPass&)>& record) {
    return inList([&](CommandList& commands) {
        RenderPass pass = commands.beginRenderPass({.color = {{target}}});
        record(pass);
    });
}

std::string ValidationTest::inCompute(const std::function<void(ComputePass&)>& record) {
    return inList([&](CommandList& commands) {
        ComputePass pass = commands.beginComputePass();
        record(pass);
    });
}

Buffer ValidationTest::buffer(BufferUsage usage, std::uint64_t size, std::uint32_t stride) const {
    return makeBuffer({.usage = usage, .size = size, .stride = stride, .name = "b"});
}

TextureDesc ValidationTest::named(TextureDesc desc) {
    desc.name = desc.name.empty() ? "t" : desc.name;
    if (desc.width == 0 && desc.height == 0) {
        desc.width = desc.height = 4;
    }
    return desc;
}

}  // namespace tern::test
