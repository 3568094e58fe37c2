#include "conformance/validation/refusals.hpp"

namespace tern::test {
namespace {

class BindingRules : public ValidationTest {
public:
    std::string bound(const std::string& name, const std::vector<Binding>& bindings) {
        return outcome(device.createBindings(program(name), bindings, "m"));
    }

    static std::string says(const std::string& resource, const std::string& rule) {
        return invalid("bindings \"m\": \"" + resource + "\": " + rule);
    }
};

}  // namespace

TEST_CASE_METHOD(BindingRules, "A binding's name and kind are checked", "[validation]") {
    const Sampler state = makeSampler();
    CHECK(outcome(device.createBindings({}, {}, "m")) == invalid("bindings \"m\": the program handle is empty"));
    CHECK(bound("smoothColor", {{"image", target}}) ==
          says("image", "program \"smoothColor\" has no resource of that name; it has none"));
    CHECK(bound("randomStir", {{"Image", target}}) ==
          says("Image", "program \"randomStir\" has no resource of that name; it has image, words, output, Tint"));
    CHECK(bound("sample2D", {{"image[0]", target}}) == says("image[0]", "\"image\" is not an array"));
    for (const char* name : {"images", "images[3]"}) {
        CHECK(bound("sampleEach", {{name, target}}) ==
              says(name, "the array's elements are \"images[0]\" to \"images[2]\""));
    }
    CHECK(bound("sample2D", {{"image", target}, {"image", target}}) == says("image", "it is given twice"));
    CHECK(bound("sample2D", {{"image", Texture{}}}) == says("image", "the texture handle is empty"));
    CHECK(bound("sample2D", {{"image", state}}) ==
          says("image", "the shader takes a texture, but a sampler was given"));
    CHECK(bound("sample2D", {{"state", target}}) ==
          says("state", "the shader takes a sampler, but a texture was given"));
    CHECK(bound("sample2D", {{"Probe", target}}) ==
          says("Probe", "the shader takes a buffer, but a texture was given"));
    CHECK(bound("compare2D", {{"comparison", state}}) ==
          says("comparison", "the shader takes a SamplerComparisonState, but unnamed sampler has no compare function"));
    CHECK(bound("sample2D", {{"state", makeSampler({.compare = CompareOp::Less})}}) ==
          says("state", "the shader takes a SamplerState, but unnamed sampler has a compare function"));
}

TEST_CASE_METHOD(BindingRules, "A bound texture must suit the shader", "[validation]") {
    CHECK(bound("load2D", {{"image", texture({.usage = TextureUsage::RenderTarget})}}) ==
          says("image", "texture \"t\" lacks TextureUsage::ShaderRead; add it when creating the texture"));
    CHECK(bound("writeFloat", {{"image", target}}) ==
          says("image", "texture \"t\" lacks TextureUsage::ShaderWrite; add it when creating the texture"));
    CHECK(bound("sampleCube", {{"cube", target}}) ==
          says("cube", "the shader takes a TextureCube, but texture \"t\" is bound as a Texture2D"));
    CHECK(bound("load2D", {{"image", makeView(target, {.type = TextureType::Texture2DArray})}}) ==
          says("image", "the shader takes a Texture2D, but texture \"t\" is bound as a Texture2DArray"));
    CHECK(bound("loadSample", {{"multisampled", target}}) ==
          says("multisampled", "the shader takes a multisampled texture, but texture \"t\" has a sample count of 1"));
    CHECK(bound("load2D", {{"image", texture({.sampleCount = 4, .usage = drawnAndRead})}}) ==
          says("image", "the shader takes a single-sampled texture, but texture \"t\" has a sample count of 4"));
    CHECK(bound("loadUint", {{"uintImage", target}}) ==
          says("uintImage", "the shader takes uint texels, but texture \"t\" is RGBA8Unorm, which holds float"));
    CHECK(bound("compare2D", {{"depthImage", target}}) ==
          says("depthImage",
               "the shader compares against it, but texture \"t\" is RGBA8Unorm, which is not a depth format"));
    CHECK(bound("count", {{"counts", texture({.format = Format::RGBA8Uint, .usage = TextureUsage::ShaderWrite})}}) ==
          says("counts",
               "the shader both reads and writes it, which takes an R32 format, but texture \"t\" is RGBA8Uint"));
}

TEST_CASE_METHOD(BindingRules, "A bound buffer must suit the shader", "[validation]") {
    const Buffer raw = buffer(BufferUsage::ShaderRead, 512);
    const std::string mend = "; add it when creating the buffer";
    CHECK(bound("copyWords", {{"Step", raw}}) == says("Step", "buffer \"b\" lacks BufferUsage::Constant" + mend));
    CHECK(bound("copyWords", {{"output", raw}}) ==
          says("output", "buffer \"b\" lacks BufferUsage::ShaderWrite" + mend));
    CHECK(bound("copyWords", {{"words", buffer(BufferUsage::ShaderWrite)}}) ==
          says("words", "buffer \"b\" lacks BufferUsage::ShaderRead" + mend));
    CHECK(bound("measure", {{"particles", raw}}) ==
          says("particles", "the shader takes a stride of 24, but buffer \"b\" has 0 (0 is a raw buffer)"));
    CHECK(bound("measure", {{"words", raw, {16}}}) ==
          says("words", "offset 16 is not a multiple of bindingAlignment, 256"));
    CHECK(bound("measure", {{"words", raw, {0, 6}}}) ==
          says("words", "the range's size is 6, which is not a multiple of 4"));
    CHECK(bound("measure", {{"words", raw, {512}}}) ==
          says("words", "offset 512 is past the end of buffer \"b\", which holds 512 bytes"));
    CHECK(bound("measure", {{"particles", buffer(BufferUsage::ShaderRead, 480, 24), {256, 24}}}) ==
          says("particles", "24 bytes at offset 256 cut an element of buffer \"b\"; use multiples of 24 bytes"));
    CHECK(bound("readTable", {{"Large", buffer(BufferUsage::Constant)}}) ==
          says("Large", "the shader takes 16384 bytes, but the range of buffer \"b\" has 64"));
}

}  // namespace tern::test
