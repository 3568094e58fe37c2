#pragma once

#include "core/commands.hpp"
#include "core/driver_messages.hpp"
#include "core/errors.hpp"
#include "core/objects.hpp"
#include "core/shader_cache.hpp"

// What a backend implements. It only translates: the core has checked every argument against the rules and against
// the capabilities that the backend reported.
namespace tern::core {

inline constexpr std::size_t formatCount = static_cast<std::size_t>(Format::BC7Srgb) + 1;

/// How many submissions may be unfinished at once.
inline constexpr std::size_t maxRunning = 16;

template <class T>
using Created = Result<std::unique_ptr<T>>;

/// Makes a backend's object and runs its `create`. The destructor cleans up after one that failed half way.
template <class Derived, class... Arguments>
Created<Derived> create(Arguments&&... arguments) {
    auto object = std::make_unique<Derived>(std::forward<Arguments>(arguments)...);
    TERN_TRY(object->create());
    return object;
}

/// The same, for a function that returns the core's type.
template <class Base, class Derived, class... Arguments>
Created<Base> createAs(Arguments&&... arguments) {
    auto object = create<Derived>(std::forward<Arguments>(arguments)...);
    TERN_TRY(object);
    return *std::move(object);
}

/// Takes one command list's commands, on any thread and outside the device's turn. It is used again for later lists.
class Encoder {
public:
    virtual ~Encoder() = default;

    /// Forgets the previous list, which has either finished or been abandoned at any point.
    virtual Result<> begin() = 0;

#define TERN_DECLARE_ENCODE(Name) virtual void encode(const cmd::Name& command) = 0;
    TERN_COMMANDS(TERN_DECLARE_ENCODE)
#undef TERN_DECLARE_ENCODE
    virtual void encode(const cmd::Draw& command, std::uint32_t movedConstants) = 0;
    virtual void encode(const cmd::DrawIndexed& command, std::uint32_t movedConstants) = 0;
};

/// The first failure among commands, which have no result of their own.
class FirstFailure {
public:
    /// Says whether `result` is a success.
    bool keep(const detail::ResultBase& result) {
        if (!result.ok() && status_.ok()) [[unlikely]] {
            status_ = result.error();
        }
        return result.ok();
    }

    [[nodiscard]] const Result<>& status() const { return status_; }

private:
    Result<> status_;
};

/// What an API can do that has no command lists, and so reads the caller's memory at once.
class DirectUpdates {
public:
    /// Each comes after every submission so far.
    virtual Result<> update(const BufferSpan& range, Bytes data) = 0;
    virtual Result<> update(const TextureObject& texture, const TextureRegion& region, Bytes data) = 0;

protected:
    ~DirectUpdates() = default;
};

/// One thread at a time calls a device, and its objects' functions and destructors, between `enter` and `leave`.
class BackendDevice {
public:
    virtual ~BackendDevice() = default;

    virtual Result<> enter() { return {}; }
    virtual void leave() {}

    virtual Created<BufferObject> createBuffer(BufferInfo info) = 0;
    virtual Created<TextureObject> createTexture(TextureInfo info) = 0;
    virtual Created<TextureViewObject> createTextureView(TextureViewInfo info) = 0;
    virtual Created<SamplerObject> createSampler(SamplerInfo info) = 0;
    virtual Created<ProgramObject> createProgram(ProgramInfo info) = 0;
    virtual Created<PipelineObject> createPipeline(PipelineInfo info) = 0;
    virtual Created<ComputePipelineObject> createComputePipeline(ComputePipelineInfo info) = 0;
    virtual Created<BindingsObject> createBindings(BindingsInfo info) = 0;
    virtual Created<QueryObject> createQuery(QueryKind kind) = 0;
    virtual Created<ReadbackObject> createReadback(const ReadbackInfo& info) = 0;
    virtual Created<SwapChainObject> createSwapChain(SwapChainInfo info) = 0;

    /// The one call that comes outside the device's turn.
    virtual std::unique_ptr<Encoder> createEncoder() = 0;

    /// Runs a list. `uploads` is what it wrote to upload buffers. Serials count up from 1.
    virtual Result<> submit(Encoder& encoder, std::span<const BufferSpan> uploads, std::uint64_t serial) = 0;

    /// Waits until the submission `serial` has finished, which 0 always has, and gives the latest that has.
    /// After a failure, nothing is running.
    virtual Result<std::uint64_t> waitFor(std::uint64_t serial) = 0;

    /// Without them, the core stages a device's updates as it does a list's.
    virtual DirectUpdates* directUpdates() { return nullptr; }

    /// Brings the shader cache up to date, where the driver keeps one of its own.
    virtual Result<> updateShaderCache() { return {}; }

    // Filled in when the device is created.
    AdapterInfo adapter;
    Features features;
    Limits limits;
    std::array<FormatSupport, formatCount> formats{};
    std::uint32_t constantAlignment = bindingAlignment;  ///< A power of two, at most `bindingAlignment`.
};

struct BackendOptions {
    std::uint32_t adapter = 0;
    NativeWindow window{};
    DriverMessages* messages = nullptr;  ///< Set when the driver's own checks are wanted. It outlives the device.
    ShaderCache* shaderCache = nullptr;  ///< Likewise.
};

struct BackendEntry {
    Result<std::vector<AdapterInfo>> (*listAdapters)();
    Created<BackendDevice> (*createDevice)(const BackendOptions& options);
};

extern const BackendEntry vulkanBackend;
extern const BackendEntry openGLBackend;
extern const BackendEntry d3d11Backend;

/// What `listAdapters` gives, from a backend's own records of its adapters.
template <class Adapter>
Result<std::vector<AdapterInfo>> infosOf(const Result<std::vector<Adapter>>& adapters) {
    TERN_TRY(adapters);
    std::vector<AdapterInfo> infos;
    for (const Adapter& adapter : *adapters) {
        infos.push_back(adapter.info);
    }
    return infos;
}

// The errors that every backend can meet, in the same words.

inline Error noSuchAdapter(std::uint32_t index, std::size_t count) {
    return makeError(ErrorCode::InvalidArgument, "there is no adapter ", index, "; listAdapters gives ", count);
}

inline Error deviceLost() {
    return {ErrorCode::DeviceLost, "the device was lost; drop it and its resources, and create a new one"};
}

inline Error outOfMemory(std::string_view action) {
    return makeError(ErrorCode::OutOfMemory, "there is not enough memory to ", action);
}

/// Whether an API's table of formats lists every format in the enum's order, so that a format can index it.
template <class Table>
constexpr bool listsEveryFormat(const Table& table) {
    for (std::size_t i = 0; i < std::size(table); ++i) {
        if (static_cast<std::size_t>(table[i].format) != i) {
            return false;
        }
    }
    return std::size(table) == formatCount;
}

/// The entry of a table that has one for each value of an enum.
template <class Table, class Enum>
constexpr const auto& lookUp(const Table& table, Enum value) {
    return table[static_cast<std::size_t>(value)];
}

/// `alignment` is a power of two.
constexpr std::uint64_t alignUp(std::uint64_t value, std::uint64_t alignment) {
    return (value + alignment - 1) & ~(alignment - 1);
}

}  // namespace tern::core
