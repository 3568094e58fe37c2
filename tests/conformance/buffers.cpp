#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

struct Particle {
    std::array<float, 3> position;
    std::uint32_t id;
    std::array<float, 2> size;

    bool operator==(const Particle&) const = default;
};

}  // namespace

CONFORMANCE_TEST("Buffers are updated, copied and read back at any byte", "[buffer]") {
    using enum BufferUsage;
    for (const BufferUsage usage :
         {None, Vertex, Index16, Index32, Indirect, ShaderRead, ShaderWrite, Vertex | ShaderWrite | Indirect}) {
        CAPTURE(static_cast<int>(usage));
        const Buffer first = makeBuffer({.usage = usage, .size = 12, .data = counting<std::uint8_t>(9, 1)});
        const Buffer second = makeBuffer({.usage = usage, .size = 12});
        run([&](CommandList& commands) {
            commands.updateBuffer(first, Octets{20, 30, 40}, 3);
            commands.copyBuffer(first, second, {1, 5}, 6);
        });
        CHECK(read<std::uint8_t>(first) == Octets{1, 2, 3, 20, 30, 40, 7, 8, 9, 0, 0, 0});
        CHECK(read<std::uint8_t>(second, {5}) == Octets{0, 2, 3, 20, 30, 40, 0});
        CHECK(read<std::uint8_t>(second, {7, 1}) == Octets{3});
    }
}

CONFORMANCE_TEST("A buffer's size need not be a multiple of four", "[buffer]") {
    const Buffer buffer = makeBuffer({.usage = BufferUsage::Vertex, .size = 7, .data = Octets{1, 2, 3}});
    CHECK(buffer.size() == 7);
    CHECK(read<std::uint8_t>(buffer) == Octets{1, 2, 3, 0, 0, 0, 0});
}

CONFORMANCE_TEST("Constant and structured buffers are updated and copied in part", "[buffer]") {
    for (const BufferDesc& kind :
         {BufferDesc{.usage = BufferUsage::Constant}, BufferDesc{.usage = BufferUsage::ShaderRead, .stride = 16}}) {
        const Buffer first =
            makeBuffer({.usage = kind.usage, .stride = kind.stride, .data = counting<std::uint32_t>(12)});
        const Buffer second = makeBuffer({.usage = kind.usage, .size = 48, .stride = kind.stride});
        const Buffer plain = makeBuffer({.size = 16});
        run([&](CommandList& commands) {
            commands.updateBuffer(first, Words{20, 21, 22, 23}, 16);
            commands.copyBuffer(first, second, {0, 32}, 16);
            commands.copyBuffer(first, plain, {32});
            commands.copyBuffer(plain, second);
        });
        CHECK(read<std::uint32_t>(second) == Words{8, 9, 10, 11, 0, 1, 2, 3, 20, 21, 22, 23});
    }
}

CONFORMANCE_TEST("A buffer larger than any staging block keeps every word", "[buffer]") {
    const Words numbers = counting<std::uint32_t>(5'000'001);
    const Buffer buffer = makeBuffer({.size = numbers.size() * 4});
    run([&](CommandList& commands) { commands.updateBuffer(buffer, numbers); });
    const bool same = read<std::uint32_t>(buffer) == numbers;
    CHECK(same);
}

CONFORMANCE_TEST("Structured buffers are packed tightly", "[buffer]") {
    const std::vector<Particle> before{{{1, 2, 3}, 4, {10, 20}}, {{5, 6, 7}, 8, {30, 40}}};
    const Buffer particles = makeBuffer({.usage = BufferUsage::ShaderRead, .stride = 24, .data = before});
    const Buffer moved = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 48, .stride = 24});
    dispatch("moveParticles", {{"particles", particles}, {"movedParticles", moved}}, {2});
    CHECK(read<Particle>(moved) == std::vector<Particle>{{{11, 22, 13}, 104, {10, 20}}, {{35, 46, 37}, 108, {30, 40}}});
}

CONFORMANCE_TEST("A shader sees a bound range as the whole buffer", "[buffer]") {
    const Words numbers = counting<std::uint32_t>(300);
    const Buffer particles = makeBuffer({.usage = BufferUsage::ShaderRead, .stride = 24, .data = numbers});
    const Buffer words = makeBuffer({.usage = BufferUsage::ShaderRead, .data = numbers});
    const Buffer output = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 272});
    dispatch("measure", {{"particles", particles, {768, 48}}, {"words", words, {256, 32}}, {"output", output, {256}}});
    dispatch("measure", {{"particles", particles}, {"words", words, {1024}}, {"output", output}});
    CHECK(read<std::uint32_t>(output, {256}) == Words{2, 32, 195, 64});
    CHECK(read<std::uint32_t>(output, {0, 16}) == Words{50, 176, 3, 256});
}

CONFORMANCE_TEST("16 KiB of constants come by value or from a range of a buffer", "[buffer]") {
    const Buffer output = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 8});
    const Buffer last = makeBuffer({.usage = BufferUsage::Constant, .data = Uint4{1023}});
    dispatch("readTable", {{"output", output}, {"Step", last}}, {}, "Large", counting<std::uint32_t>(4096, 7));
    CHECK(read<std::uint32_t>(output) == Words{7, 4102});

    const Buffer large = makeBuffer({.usage = BufferUsage::Constant, .data = counting<std::uint32_t>(40'000)});
    dispatch("readTable", {{"output", output}, {"Step", large, {256, 16}}, {"Large", large, {131072}}});
    CHECK(read<std::uint32_t>(output) == Words{32768, 32768 + 64 * 4 + 3});
}

}  // namespace tern::test
