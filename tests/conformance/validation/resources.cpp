#include "conformance/validation/refusals.hpp"

#include <cmath>

namespace tern::test {

VALIDATION_TEST("A buffer's description is checked") {
    const auto made = [&](BufferDesc desc) {
        desc.name = "b";
        return outcome(device.createBuffer(desc));
    };
    const auto says = [](const std::string& rule) { return invalid("buffer \"b\": " + rule); };
    using enum BufferUsage;
    CHECK(outcome(device.createBuffer({})) == invalid("unnamed buffer: the size is 0; give a size or data"));
    CHECK(made({.size = UINT64_MAX}) ==
          unsupported("buffer \"b\": 18446744073709551615 bytes are past the device's maxBufferSize"));
    CHECK(made({.size = 4, .data = Words(2)}) == says("8 bytes of data do not fit in a size of 4"));
    CHECK(made({.data = {nullptr, 8}}) == says("the data has a size of 8 bytes but a null pointer"));
    CHECK(made({BufferUsage{128}, 16}) == says("usage holds 128, which is none of its type's values"));
    CHECK(made({Constant | Vertex, 16}) ==
          says("BufferUsage::Constant combines with no other usage; create a second buffer"));
    CHECK(made({Index16 | Index32, 16}) == says("the usage has both Index16 and Index32; choose one"));
    for (const BufferUsage usage : {None, Vertex, ShaderRead | Indirect}) {
        CHECK(made({usage, 16, 4}) == says("a stride makes a structured buffer, which takes ShaderRead or ShaderWrite "
                                           "usage and no other; leave the stride 0"));
    }
    CHECK(made({ShaderRead, 12, 6}) == says("the stride is 6, but must be a multiple of 4, at most 2048"));
    CHECK(made({ShaderRead, 2052, 2052}) == says("the stride is 2052, but must be a multiple of 4, at most 2048"));
    CHECK(made({ShaderRead, 2048, 2048}) == accepted);
    CHECK(made({Constant, 20}) == says("the size is 20 bytes, but this usage and stride take a multiple of 16"));
    CHECK(made({ShaderRead, 20, 12}) == says("the size is 20 bytes, but this usage and stride take a multiple of 12"));
    CHECK(made({ShaderWrite, 6}) == says("the size is 6 bytes, but this usage and stride take a multiple of 4"));
    CHECK(made({Index16, 3}) == says("the size is 3 bytes, but this usage and stride take a multiple of 2"));
}

VALIDATION_TEST("A texture's shape is checked") {
    const auto made = [&](const TextureDesc& desc) { return outcome(device.createTexture(named(desc))); };
    const auto says = [](const std::string& rule) { return invalid("texture \"t\": " + rule); };
    using enum TextureType;
    CHECK(made({.type = TextureType{9}}) == says("type holds 9, which is none of its type's values"));
    CHECK(made({.usage = TextureUsage{8}}) == says("usage holds 8, which is none of its type's values"));
    CHECK(made({.width = 4}) == says("a size of 4x0x1 is empty"));
    CHECK(made({.depth = 2}) == says("a Texture2D has a depth of 1; use layerCount, or TextureType::Texture3D"));
    CHECK(made({.type = TextureCube, .width = 4, .height = 2}) == says("a cube's faces are square, not 4x2"));
    CHECK(made({.layerCount = 2}) == says("the layer count of a Texture2D is 1, not 2"));
    CHECK(made({.type = TextureCube, .layerCount = 12}) == says("the layer count of a TextureCube is 6, not 12"));
    CHECK(made({.type = TextureCubeArray, .layerCount = 7}) ==
          says("the layer count of a TextureCubeArray is a multiple of 6, not 7"));
    CHECK(made({.mipCount = 0}) == says("a size of 4x4x1 takes 1 to 3 mips, not 0"));
    CHECK(made({.mipCount = 4}) == says("a size of 4x4x1 takes 1 to 3 mips, not 4"));

    const auto past = [](const std::string& rule) { return unsupported("texture \"t\": " + rule); };
    CHECK(made({.width = 16385, .height = 1}) == past("a size of 16385x1x1 is past the device's maxTextureSize"));
    CHECK(made({.type = TextureCube, .width = all, .height = all}) ==
          past("a size of 4294967295x4294967295x1 is past the device's maxTextureCubeSize"));
    CHECK(made({.type = Texture3D, .depth = 2049}) == past("a size of 4x4x2049 is past the device's maxTexture3DSize"));
    CHECK(made({.type = Texture2DArray, .layerCount = 2049}) ==
          past("2049 layers are past the device's maxTextureLayers"));
    CHECK(made({.type = Texture2DArray, .width = 4096, .height = 4096, .layerCount = 256}) ==
          past("17179869184 bytes are past the device's maxTextureBytes"));
}

VALIDATION_TEST("A texture's format, samples and data are checked") {
    const auto made = [&](const TextureDesc& desc) { return outcome(device.createTexture(named(desc))); };
    const auto says = [](const std::string& rule) { return invalid("texture \"t\": " + rule); };
    const auto lacks = [](const std::string& use) {
        return unsupported("texture \"t\": " + use + " on this device; see Device::formatSupport");
    };
    using enum TextureUsage;
    CHECK(made({.format = Format::None}) == says("the format is None"));
    CHECK(made({.type = TextureType::Texture3D, .format = Format::D32Float}) ==
          says("a 3D texture cannot be D32Float"));
    CHECK(made({.type = TextureType::Texture3D, .format = Format::BC1Unorm}) ==
          says("a 3D texture cannot be BC1Unorm"));
    CHECK(made({.format = Format::BC1Unorm, .width = 4, .height = 6}) ==
          says("the size of a BC1Unorm texture is a multiple of 4, not 4x6"));
    CHECK(made({.format = Format::RGB32Float}) == lacks("RGB32Float cannot be a texture's format"));
    CHECK(made({.format = Format::RGBA8Srgb, .usage = ShaderWrite}) == lacks("RGBA8Srgb cannot be written by shaders"));
    CHECK(made({.format = Format::BC1Unorm, .usage = RenderTarget}) == lacks("BC1Unorm cannot be a render target"));

    CHECK(made({.sampleCount = 0, .usage = RenderTarget}) ==
          says("the sample count is 0, which is not a power of two"));
    CHECK(made({.sampleCount = 3, .usage = RenderTarget}) ==
          says("the sample count is 3, which is not a power of two"));
    CHECK(made({.sampleCount = 32, .usage = RenderTarget}) == lacks("RGBA8Unorm cannot be given 32 samples"));
    for (const TextureDesc& desc :
         {TextureDesc{.sampleCount = 4}, TextureDesc{.mipCount = 2, .sampleCount = 4, .usage = RenderTarget},
          TextureDesc{.type = TextureType::TextureCube, .sampleCount = 4, .usage = RenderTarget},
          TextureDesc{.sampleCount = 4, .usage = RenderTarget | ShaderWrite}}) {
        CHECK(made(desc) ==
              says("a multisampled texture is 2D or a 2D array, with one mip, RenderTarget usage and no ShaderWrite"));
    }

    CHECK(made({.format = Format::D32Float, .data = Words(16)}) ==
          says("a depth or multisampled texture takes no data"));
    CHECK(made({.sampleCount = 4, .usage = RenderTarget, .data = Words(16)}) ==
          says("a depth or multisampled texture takes no data"));
    CHECK(made({.data = {nullptr, 64}}) == says("the data has a size of 64 bytes but a null pointer"));
    for (const std::size_t texels : {15, 17, 22}) {
        CHECK(made({.mipCount = all, .data = Words(texels)}) ==
              says(std::to_string(texels * 4) +
                   " bytes of data do not end with a mip; with tight rows the first takes 64 and all take 84"));
    }
}

VALIDATION_TEST("A view's description is checked") {
    const auto viewed = [&](const Texture& whole, const TextureViewDesc& desc) {
        return outcome(device.createTextureView(whole, desc));
    };
    const auto says = [](const std::string& rule) { return invalid("unnamed texture view: " + rule); };
    const Texture cubes = texture({.type = TextureType::TextureCubeArray, .layerCount = 12, .mipCount = 2});
    CHECK(viewed({}, {}) == says("the texture handle is empty"));
    CHECK(viewed(texture({.usage = TextureUsage::RenderTarget}), {}) ==
          says("texture \"t\" lacks TextureUsage::ShaderRead; add it when creating the texture"));
    CHECK(viewed(cubes, {.type = TextureType{9}}) == says("type holds 9, which is none of its type's values"));
    CHECK(viewed(cubes, {.type = TextureType::Texture2D}) ==
          says("texture \"t\" is a TextureCubeArray, which cannot be seen as a Texture2D"));
    CHECK(viewed(cubes, {.firstMip = 2}) ==
          says("0 mips from number 2 are no range within texture \"t\", which has 2"));
    CHECK(viewed(cubes, {.firstMip = all, .mipCount = 2}) ==
          says("2 mips from number 4294967295 are no range within texture \"t\", which has 2"));
    CHECK(viewed(cubes, {.firstLayer = 6, .layerCount = 12}) ==
          says("12 layers from number 6 are no range within texture \"t\", which has 12"));
    CHECK(viewed(cubes, {.firstLayer = 1, .layerCount = 6}) ==
          says("a TextureCubeArray view takes whole cubes; see single faces as a Texture2DArray"));
}

VALIDATION_TEST("A sampler's description is checked") {
    const auto made = [&](const SamplerDesc& desc) { return outcome(device.createSampler(desc)); };
    const auto says = [](const std::string& rule) { return invalid("unnamed sampler: " + rule); };
    const std::string noValue = " holds 9, which is none of its type's values";
    CHECK(made({.mipFilter = Filter{9}}) == says("a filter" + noValue));
    CHECK(made({.addressW = AddressMode{9}}) == says("an address mode" + noValue));
    CHECK(made({.addressV = AddressMode::Border, .borderColor = {0, INFINITY, 0, 0}}) ==
          says("borderColor is not finite"));
    CHECK(made({.compare = CompareOp{9}}) == says("compare" + noValue));
    CHECK(made({.maxAnisotropy = 0}) == says("maxAnisotropy is 0; 1 turns it off"));
    CHECK(made({.maxAnisotropy = 17}) ==
          unsupported("unnamed sampler: an anisotropy of 17 is past the device's maxAnisotropy"));
    CHECK(made({.magFilter = Filter::Nearest, .maxAnisotropy = 2}) ==
          says("anisotropy needs all three filters to be linear"));
    CHECK(made({.lodBias = -16.5F}) == unsupported("unnamed sampler: a bias of -16.5 is past the device's maxLodBias"));
    CHECK(made({.minLod = 2, .maxLod = 1}) == says("minLod is 2, which is not at or below maxLod, 1"));
    CHECK(made({.minLod = NAN}) == says("minLod is nan, which is not at or below maxLod, 1000"));
}

VALIDATION_TEST("A swap chain needs a window of this platform") {
    const auto made = [&](const NativeWindow& window) {
        return outcome(device.createSwapChain({.window = window, .name = "main"}));
    };
    const std::string null =
        invalid("swap chain \"main\": the window or its display is null; use NativeWindow::win32, x11 or wayland");
    CHECK(made({}) == null);
    CHECK(made(NativeWindow::win32(nullptr)) == null);
    CHECK(made(NativeWindow::x11(nullptr, 1)) == null);
    CHECK(made({WindowSystem{9}}) ==
          invalid("swap chain \"main\": window.system holds 9, which is none of its type's values"));

    int placeholder = 0;
#ifdef _WIN32
    const NativeWindow foreign = NativeWindow::x11(&placeholder, 1);
#else
    const NativeWindow foreign = NativeWindow::win32(&placeholder);
#endif
    CHECK(made(foreign) == unsupported("swap chain \"main\": the window is of another platform's window system"));
    CHECK(outcome(SwapChain{}.acquire()) == invalid("the swap chain handle is empty"));
}

}  // namespace tern::test
