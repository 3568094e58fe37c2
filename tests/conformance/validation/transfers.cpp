#include "conformance/validation/refusals.hpp"

namespace tern::test {

VALIDATION_TEST("A buffer's ranges are checked") {
    const Buffer plain = buffer(BufferUsage::None);
    const auto readOut = [&](const Buffer& source, const BufferRange& range) {
        return outcome(device.readBuffer(source, range));
    };
    const auto says = [](const std::string& rule) { return invalid("readBuffer: " + rule); };
    CHECK(readOut({}, {}) == says("the buffer handle is empty"));
    CHECK(readOut(plain, {64}) == says("offset 64 is past the end of buffer \"b\", which holds 64 bytes"));
    CHECK(readOut(plain, {0, 0}) == says("the range of buffer \"b\" is empty"));
    CHECK(readOut(plain, {8, UINT64_MAX - 1}) ==
          says("18446744073709551614 bytes at offset 8 reach past the end of buffer \"b\", which holds 64 bytes"));
    CHECK(readOut(buffer(BufferUsage::Constant), {4, 16}) ==
          says("16 bytes at offset 4 cut an element of buffer \"b\"; use multiples of 16 bytes"));

    const auto updated = [&](Bytes data, std::uint64_t offset) {
        std::string listed = inList([&](CommandList& commands) { commands.updateBuffer(plain, data, offset); });
        CHECK(outcome(device.updateBuffer(plain, data, offset)) == listed);
        return listed;
    };
    CHECK(updated(Words(2), 57) ==
          invalid("updateBuffer: 8 bytes at offset 57 reach past the end of buffer \"b\", which holds 64 bytes"));
    CHECK(updated(Words(2), 56) == accepted);
    CHECK(updated({}, 0) == accepted);
    CHECK(updated({nullptr, 4}, 0) == invalid("updateBuffer: the data has a size of 4 bytes but a null pointer"));
    CHECK(updated({&plain, all}, 0) == invalid("updateBuffer: tern::all is no size for data"));

    CHECK(inList([&](CommandList& commands) { commands.copyBuffer(plain, buffer(BufferUsage::None, 32)); }) ==
          invalid("copyBuffer: 64 bytes at offset 0 reach past the end of buffer \"b\", which holds 32 bytes"));
    CHECK(inList([&](CommandList& commands) { commands.copyBuffer(plain, plain, {0, 4}, 8); }) ==
          invalid("copyBuffer: buffer \"b\" is both source and destination; copy through another buffer"));
}

VALIDATION_TEST("A texture's regions are checked") {
    const auto readOut = [&](const Texture& source, const TextureRegion& region, TextureAspect aspect = {}) {
        return outcome(device.readTexture(source, region, aspect));
    };
    const auto says = [](const std::string& rule) { return invalid("readTexture: " + rule); };
    CHECK(readOut({}, {}) == says("the texture handle is empty"));
    CHECK(readOut(target, {.mip = 1}) == says("texture \"t\" has no mip 1; its mip count is 1"));
    CHECK(readOut(target, {.layer = 1}) == says("texture \"t\" has no layer 1; its layer count is 1"));
    CHECK(readOut(target, {.x = 2, .width = 3}) ==
          says("the region of 3x4x1 texels at (2, 0, 0) reaches outside mip 0 of texture \"t\", which is 4x4x1"));
    CHECK(
        readOut(target, {.y = all, .height = 2}) ==
        says(
            "the region of 4x2x1 texels at (0, 4294967295, 0) reaches outside mip 0 of texture \"t\", which is 4x4x1"));
    CHECK(readOut(target, {.z = 1}) == says("the region of 4x4x0 texels at (0, 0, 1) of texture \"t\" is empty"));
    CHECK(readOut(texture({.format = Format::BC1Unorm}), {.width = 2}) ==
          says("the region of 2x4x1 texels at (0, 0, 0) cuts a compressed block of texture \"t\"; use multiples of 4"));
    CHECK(readOut(texture({.sampleCount = 4, .usage = drawnAndRead}), {}) ==
          says("texture \"t\" is multisampled; resolve it into a single-sampled texture first"));
    CHECK(readOut(target, {}, TextureAspect::Stencil) == says("texture \"t\" is RGBA8Unorm, which has no stencil"));
    CHECK(readOut(target, {}, TextureAspect{9}) == says("aspect holds 9, which is none of its type's values"));

    const auto updated = [&](const Texture& destination, Bytes data) {
        std::string listed = inList([&](CommandList& commands) { commands.updateTexture(destination, data); });
        CHECK(outcome(device.updateTexture(destination, data)) == listed);
        return listed;
    };
    CHECK(updated(target, Words(15)) ==
          invalid("updateTexture: the region of texture \"t\" takes 64 bytes with tight rows, but 60 were given"));
    CHECK(updated(texture({.format = Format::D32Float}), Words(16)) ==
          invalid("updateTexture: texture \"t\" holds depth, which only a pass or a copy can write"));
}

VALIDATION_TEST("A copy between textures is checked") {
    const auto copied = [&](const Texture& from, const Texture& to, const TextureRegion& region = {},
                            const TextureOrigin& origin = {}) {
        return inList([&](CommandList& commands) { commands.copyTexture(from, to, region, origin); });
    };
    const auto says = [](const std::string& rule) { return invalid("copyTexture: " + rule); };
    CHECK(copied(target, {}) == says("the texture handle is empty"));
    CHECK(copied(target, texture({.format = Format::RGBA8Srgb, .name = "u"})) ==
          says("texture \"t\" is RGBA8Unorm, but texture \"u\" is RGBA8Srgb; a copy does not convert"));
    CHECK(copied(target, texture({.type = TextureType::Texture3D, .name = "u"})) ==
          says("only one of texture \"t\" and texture \"u\" is a 3D texture"));
    CHECK(copied(target, texture({.name = "u"}), {}, {.x = 1}) ==
          says("the region of 4x4x1 texels at (1, 0, 0) reaches outside mip 0 of texture \"u\", which is 4x4x1"));
    CHECK(copied(target, texture({.sampleCount = 4, .usage = drawnAndRead, .name = "u"})) ==
          says("texture \"u\" is multisampled; resolve it into a single-sampled texture first"));
    CHECK(copied(target, target, {.width = 1}, {.x = 2}) ==
          says("one mip and layer of texture \"t\" is both source and destination"));
    CHECK(copied(texture({.format = Format::D32Float}), texture({.format = Format::D32Float}), {.width = 2}) ==
          says("texture \"t\" holds depth, which is copied only whole, to an image of the same size"));
}

VALIDATION_TEST("Mips are generated only where texels can be averaged and drawn") {
    const auto generated = [&](const Texture& image) {
        return inList([&](CommandList& commands) { commands.generateMips(image); });
    };
    const auto says = [](const std::string& rule) { return invalid("generateMips: " + rule); };
    CHECK(generated({}) == says("the texture handle is empty"));
    CHECK(generated(texture()) ==
          says("texture \"t\" lacks TextureUsage::RenderTarget; add it when creating the texture"));
    CHECK(generated(texture({.usage = TextureUsage::RenderTarget})) ==
          says("texture \"t\" lacks TextureUsage::ShaderRead; add it when creating the texture"));
    for (const Format format : {Format::R32Uint, Format::D32Float, Format::BC1Unorm}) {
        CHECK(generated(texture({.format = format})) ==
              says("texture \"t\" is " + std::string(formatInfo(format).name) +
                   ", and depth, integer and compressed texels cannot be averaged"));
    }
    CHECK(generated(target) == accepted);
}

}  // namespace tern::test
