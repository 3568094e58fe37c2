#include "core/access.hpp"
#include "support/catch.hpp"

#include <tern/tern.hpp>

#include <memory>

namespace tern {

// Indirect arguments have the layout that all three APIs read.
static_assert(sizeof(Draw) == 16 && sizeof(DrawIndexed) == 20 && sizeof(Dispatch) == 12);
static_assert(offsetof(DrawIndexed, baseVertex) == 12);

static_assert(sizeof(Texture) == sizeof(void*));
static_assert(!std::is_copy_constructible_v<CommandList> && !std::is_copy_constructible_v<RenderPass>);
static_assert(std::is_nothrow_move_constructible_v<CommandList> && std::is_nothrow_copy_constructible_v<Buffer>);

TEST_CASE("A result holds a value or an error") {
    Result<std::unique_ptr<int>> value = std::make_unique<int>(7);
    REQUIRE(value.ok());
    const std::unique_ptr<int> taken = std::move(value).value();
    CHECK(*taken == 7);

    const Result<int> failed = Error{ErrorCode::Io, "no such file"};
    CHECK(!failed);
    CHECK(failed.error().code == ErrorCode::Io);
    CHECK_THROWS_AS(failed.value(), BadResultAccess);
    CHECK_THROWS_WITH(Result<>(failed.error()).value(), "no such file");
    CHECK_NOTHROW(Result<>().value());
}

TEST_CASE("A semantic's trailing digits are its index") {
    CHECK(Semantic("WIND12").name() == "WIND");
    CHECK(Semantic("WIND12").index() == 12);
    CHECK(Semantic("UV2SET").name() == "UV2SET");
    CHECK(Semantic("UV2SET").index() == 0);
    CHECK(Semantic::TexCoord[3].name() == "TEXCOORD");
    CHECK(Semantic::TexCoord[3].index() == 3);
}

TEST_CASE("Bytes views arrays, vectors and single values") {
    const std::uint16_t shorts[3]{1, 2, 3};
    const std::vector<double> doubles(5);
    CHECK(Bytes(shorts).size() == 6);
    CHECK(Bytes(doubles).size() == 40);
    CHECK(static_cast<const void*>(Bytes(doubles).data()) == doubles.data());
    CHECK(Bytes::of(Draw{}).size() == 16);
    CHECK(Bytes().empty());
}

TEST_CASE("A fixed list notices items past its capacity") {
    FixedList<int, 2> list{1, 2};
    CHECK(!list.overflowed());
    list.push_back(3);
    CHECK(list.overflowed());
    CHECK(std::vector(list.begin(), list.end()) == std::vector{1, 2});
}

TEST_CASE("Flags combine and are tested") {
    const BufferUsage usage = BufferUsage::Vertex | BufferUsage::Indirect;
    CHECK(hasAny(usage, BufferUsage::Indirect | BufferUsage::Constant));
    CHECK(!hasAny(usage, BufferUsage::Constant));
}

// The values are from FNV-1a's published test vectors.
TEST_CASE("A constant buffer's name is hashed") {
    static_assert(core::Access::hash(ConstantsName("")) == 0xcbf29ce484222325);
    CHECK(core::Access::hash(ConstantsName("foobar")) == 0x85944171f73967e8);
}

TEST_CASE("Backends are named, and parsed in any letter case") {
    CHECK(backendName(Backend::D3D11) == "d3d11");
    CHECK(parseBackend("OpenGL").value() == Backend::OpenGL);
    for (const Backend backend : {Backend::Default, Backend::Vulkan, Backend::OpenGL, Backend::D3D11}) {
        CHECK(parseBackend(backendName(backend)).value() == backend);
    }
    const Result<Backend> unknown = parseBackend("metal");
    REQUIRE(!unknown.ok());
    CHECK(unknown.error().message.find("metal") != std::string::npos);
}

TEST_CASE("A backend that was not built is unavailable") {
    for (const Backend backend : {Backend::Vulkan, Backend::OpenGL, Backend::D3D11}) {
        if (std::ranges::count(builtBackends(), backend) == 0) {
            const Result<Device> device = Device::create({.backend = backend});
            REQUIRE(!device.ok());
            CHECK(device.error().code == ErrorCode::Unavailable);
        }
    }
    CHECK(std::ranges::count(builtBackends(), Backend::Default) == 0);
}

}  // namespace tern
