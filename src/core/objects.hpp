#pragma once

#include "core/bundle.hpp"
#include "core/shared.hpp"

#include <tern/tern.hpp>

#include <array>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <vector>

// The objects behind the handles. The core fills in each one's info, checked and with every default worked out, and a
// backend derives from the object to add what its API made.
namespace tern::core {

class Encoder;

template <class Info>
class Described : public Object, public Info {
public:
    explicit Described(Info info) : Info(std::move(info)) {}
};

/// What a command list copies into a buffer of its own while recording.
enum class UploadKind : std::uint8_t { None, Constants, Geometry, Staging };

struct BufferInfo {
    static constexpr std::string_view kind = "buffer";
    std::string name{};
    BufferUsage usage = BufferUsage::None;
    std::uint64_t size = 0;
    std::uint32_t stride = 0;
    UploadKind upload = UploadKind::None;
    std::byte* mapped = nullptr;  ///< Where the CPU writes an upload buffer. The backend sets it.
};
using BufferObject = Described<BufferInfo>;

struct BufferSpan {
    BufferObject* buffer = nullptr;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
};

class TextureObject;

struct TextureViewInfo {
    static constexpr std::string_view kind = "texture view";
    std::string name{};
    TextureObject* texture = nullptr;
    TextureType type = TextureType::Texture2D;
    std::uint32_t firstMip = 0;
    std::uint32_t mipCount = 1;
    std::uint32_t firstLayer = 0;
    std::uint32_t layerCount = 1;
};
using TextureViewObject = Described<TextureViewInfo>;

struct TextureInfo {
    static constexpr std::string_view kind = "texture";
    std::string name{};
    TextureType type = TextureType::Texture2D;
    Format format = Format::None;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t depth = 1;
    std::uint32_t layerCount = 1;
    std::uint32_t mipCount = 1;
    std::uint32_t sampleCount = 1;
    TextureUsage usage = TextureUsage::None;

    [[nodiscard]] bool isVolume() const { return type == TextureType::Texture3D; }

    /// Depth always is, since only a pass can zero it.
    [[nodiscard]] bool isAttachable() const {
        return hasAny(usage, TextureUsage::RenderTarget) || formatInfo(format).depth;
    }

    /// How many images of one mip a pass can draw to.
    [[nodiscard]] std::uint32_t sliceCount(std::uint32_t mip) const {
        return isVolume() ? mipSize(depth, mip) : layerCount;
    }
};

constexpr bool isCube(TextureType type) {
    return type == TextureType::TextureCube || type == TextureType::TextureCubeArray;
}

struct BindingsInfo;

class TextureObject : public Described<TextureInfo> {
public:
    explicit TextureObject(TextureInfo info);
    ~TextureObject() override;

    /// A backend's destructor calls it first, where views must go before their image.
    void destroyViews();

    std::unique_ptr<TextureViewObject> wholeView;  ///< Made when the texture is first bound.

    /// What `generateMips` reads each mip through, made at its first call.
    struct MipSource {
        std::unique_ptr<TextureViewObject> view;
        std::unique_ptr<Described<BindingsInfo>> bindings;
    };
    std::vector<MipSource> mipSources;
};

/// The border colours that every device has.
inline constexpr std::array<Color, 3> standardBorders{{{0, 0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1, 1}}};

struct SamplerInfo {
    static constexpr std::string_view kind = "sampler";
    std::string name{};
    SamplerDesc desc{};

    [[nodiscard]] std::array<float, 4> borderRgba() const {
        return {desc.borderColor.r, desc.borderColor.g, desc.borderColor.b, desc.borderColor.a};
    }
};
using SamplerObject = Described<SamplerInfo>;

/// Direct3D's limit, and so every device's.
inline constexpr std::uint32_t maxConstantSlots = 14;
inline constexpr std::uint32_t maxInlineBytes = 256;
inline constexpr std::uint32_t noSlot = ~std::uint32_t{0};

/// One resource that a program uses, or one element of an array of them.
struct Slot {
    std::uint32_t resource = 0;  ///< An index into the reflection's resources.
    std::uint32_t element = 0;
    ResourceKind kind = ResourceKind::ConstantBuffer;
};

/// What `setConstants` needs to know of one declared constant buffer.
struct ConstantsEntry {
    std::uint64_t nameHash = 0;
    std::uint32_t slot = noSlot;
    std::uint32_t size = 0;
    std::uint32_t unpaddedSize = 0;
};

struct ProgramInfo {
    static constexpr std::string_view kind = "program";
    std::string name{};
    ProgramCode code{};
    std::vector<Slot> slots{};                ///< Constant buffers first.
    std::vector<std::uint32_t> firstSlots{};  ///< By resource; `noSlot` for an unused one.
    std::vector<ConstantsEntry> constants{};
    std::uint32_t constantSlotCount = 0;
    std::uint64_t slotMask = 0;
    std::uint64_t writableMask = 0;

    /// The backend may name one constant buffer, of up to `maxInlineBytes`, whose values it copies into its commands.
    /// `SetConstants` then gives main memory, which holds them until the slot is set again.
    std::uint32_t inlineSlot = noSlot;

    [[nodiscard]] const ShaderResource& resourceIn(std::uint32_t slot) const {
        return code.reflection.resources[slots[slot].resource];
    }
    [[nodiscard]] bool has(ShaderStage stage) const { return hasAny(code.reflection.stages, stage); }
};
using ProgramObject = Described<ProgramInfo>;

/// What a pipeline and the pass that uses it must agree on.
struct TargetLayout {
    std::array<Format, maxColorTargets> color{};
    std::uint8_t colorCount = 0;
    Format depth = Format::None;
    std::uint8_t sampleCount = 1;

    // It has no padding, and every change of pipeline compares one.
    bool operator==(const TargetLayout& other) const { return std::memcmp(this, &other, sizeof other) == 0; }
};

struct AttributeInfo {
    Format format = Format::None;
    std::uint32_t stream = 0;
    std::uint32_t offset = 0;
};

struct StreamInfo {
    std::uint32_t stride = 0;
    std::uint32_t bytesRead = 0;  ///< From the start of each element.
    bool perInstance = false;
};

struct VertexLayoutInfo {
    std::vector<AttributeInfo> attributes{};  ///< One for each vertex input of the program.
    std::array<StreamInfo, maxVertexStreams> streams{};
    std::uint32_t streamMask = 0;  ///< The streams that the program reads.
};

/// Beside the bits of vertex streams, this one is never set, so each draw that needs it goes through every check.
inline constexpr std::uint32_t closerLook = 1U << 31U;

struct PipelineInfo {
    static constexpr std::string_view kind = "pipeline";
    std::string name{};
    const ProgramObject* program = nullptr;
    VertexLayoutInfo vertices{};
    Topology topology = Topology::Triangles;
    RasterState raster{};
    TargetLayout targets{};
    std::vector<ColorTarget> colorTargets{};  ///< Alpha equations name alpha factors alone.
    DepthState depth{};
    std::optional<StencilState> stencil{};
    bool alphaToCoverage = false;
    std::uint32_t drawNeeds = closerLook;  ///< The streams that it reads, and perhaps that.

    [[nodiscard]] bool drawsStrips() const {
        return topology == Topology::LineStrip || topology == Topology::TriangleStrip;
    }
};
using PipelineObject = Described<PipelineInfo>;

struct ComputePipelineInfo {
    static constexpr std::string_view kind = "compute pipeline";
    std::string name{};
    const ProgramObject* program = nullptr;
};
using ComputePipelineObject = Described<ComputePipelineInfo>;

struct BoundResource {
    std::uint32_t slot = 0;
    BufferSpan buffer{};
    const TextureViewObject* view = nullptr;
    const SamplerObject* sampler = nullptr;
    void* native = nullptr;  ///< For the backend's own use.
};

struct BindingsInfo {
    static constexpr std::string_view kind = "bindings";
    std::string name{};
    const ProgramObject* program = nullptr;
    std::vector<BoundResource> constants{};
    std::vector<BoundResource> resources{};  ///< All but the constant buffers.
    std::uint64_t slotMask = 0;
};
using BindingsObject = Described<BindingsInfo>;

/// A result that exists once its command list has run.
class Pending : public Object {
public:
    std::atomic<std::uint64_t> serial{0};  ///< Of the list's submission; 0 until then.
};

enum class QueryKind : std::uint8_t { Timestamp, Occlusion };

class QueryObject : public Pending {
public:
    explicit QueryObject(QueryKind queryKind) : kind(queryKind) {}

    /// Called only after the list has finished. A timestamp is in nanoseconds.
    virtual Result<std::uint64_t> read() = 0;

    const QueryKind kind;
};

struct ReadbackInfo {
    std::uint64_t size = 0;        ///< With tight rows.
    Format format = Format::None;  ///< None for a buffer.
    TextureAspect aspect = TextureAspect::ColorOrDepth;
    TextureRegion region{};
};

class ReadbackObject : public Pending, public ReadbackInfo {
public:
    explicit ReadbackObject(const ReadbackInfo& info) : ReadbackInfo(info) {}

    /// Called only after the list has finished. The top byte of a 24-bit depth may hold anything.
    virtual Result<> read(std::span<std::byte> bytes) = 0;
};

struct SwapChainInfo {
    static constexpr std::string_view kind = "swap chain";
    std::string name{};
    NativeWindow window{};
    Format format = Format::None;
    std::uint32_t width = 0;  ///< Never 0. It and the next two may change between frames.
    std::uint32_t height = 0;
    bool vsync = true;
};

/// Frames are drawn to an ordinary texture and copied to the window, so that no rule differs in a window.
class SwapChainObject : public Described<SwapChainInfo> {
public:
    using Described::Described;

    /// Adds to a list whatever must run on the GPU before `show`. That list is submitted between the two calls.
    virtual Result<> prepare(Encoder& /*encoder*/, const TextureObject& /*frame*/) { return {}; }

    /// Shows the frame's stored bytes, top row at the top.
    virtual Result<> show(const TextureObject& frame) = 0;

    // The core's.
    Texture target;
    bool acquired = false;
    bool minimised = false;
    std::array<std::uint64_t, 2> recentFrames{};

protected:
    void dropped() noexcept override;
};

}  // namespace tern::core
