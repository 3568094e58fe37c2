#pragma once

#include "core/backend.hpp"
#include "core/lifetimes.hpp"
#include "core/mips.hpp"
#include "core/queue.hpp"
#include "core/rules.hpp"
#include "core/upload_pool.hpp"

#include <mutex>

namespace tern::core {

class DeviceObject final : public Shared {
public:
    DeviceObject(std::unique_ptr<DriverMessages> driverMessages, std::unique_ptr<ShaderCache> cache,
                 std::unique_ptr<BackendDevice> backendDevice, bool validate);

    /// Gives one thread the backend. Turns nest.
    class Turn {
    public:
        explicit Turn(DeviceObject& device);
        Turn(const Turn&) = delete;
        Turn& operator=(const Turn&) = delete;
        ~Turn();

    private:
        DeviceObject& device_;
    };

    /// Runs `work` in the device's turn, unless the device is lost.
    template <class Work>
    auto run(Work work) -> decltype(work()) {
        const Turn turn(*this);
        if (loss) {
            return *loss;
        }
        auto result = work();
        if (!result.ok()) {
            noteLoss(result.error());
        }
        return result;
    }

    /// Gives a new object its owner and its first handle.
    template <class HandleType, class ObjectType>
    Result<HandleType> adopt(Created<ObjectType> created, std::vector<Ref<Shared>> kept = {}) {
        TERN_TRY(created);
        Object* object = created->release();
        object->owner = this;
        object->kept = std::move(kept);
        retain();
        return Access::wrap<HandleType>(object);
    }

    void noteLoss(const Error& error);
    Result<> takeDriverMessage() const { return messages ? messages->take() : Result<>(); }

    [[nodiscard]] const Limits& limits() const { return backend->limits; }
    [[nodiscard]] const Features& features() const { return backend->features; }
    [[nodiscard]] FormatSupport support(Format format) const {
        return static_cast<std::size_t>(format) < formatCount ? lookUp(backend->formats, format) : FormatSupport{};
    }

    const std::unique_ptr<DriverMessages> messages;
    const std::unique_ptr<ShaderCache> shaderCache;
    const std::unique_ptr<BackendDevice> backend;
    const bool validateDraws;
    Lifetimes lifetimes;
    UploadPool uploadPool;
    Queue queue{*this};

    // Only in the device's turn.
    std::optional<Error> loss;
    MipPipelines mipPipelines;
    std::vector<NativeWindow> windowsInUse;

private:
    void dropped() noexcept override;

    std::recursive_mutex mutex_;
    std::uint32_t turnDepth_ = 0;
};

inline DeviceObject* unwrap(const Device& handle) {
    return static_cast<DeviceObject*>(Access::object(handle));
}

/// Runs `work(device)` in the device's turn.
template <class Work>
auto withDevice(const Device& handle, Work work) -> decltype(work(std::declval<DeviceObject&>())) {
    DeviceObject* device = unwrap(handle);
    if (device == nullptr) {
        return invalid("the device handle is empty");
    }
    return device->run([&] { return work(*device); });
}

/// The same for a call that creates an object, which its errors then name.
template <class Info, class Work>
auto creating(const Device& handle, std::string_view name, Work work) {
    auto result = withDevice(handle, work);
    if (!result.ok()) {
        result = about(label(Info::kind, name), result.error());
    }
    return result;
}

/// A list of references to keep.
inline std::vector<Ref<Shared>> keeping(Shared& object) {
    std::vector<Ref<Shared>> kept;
    kept.emplace_back(object);
    return kept;
}

/// For the core's own textures, in the device's turn.
Result<Texture> createTexture(DeviceObject& device, const TextureDesc& desc);

}  // namespace tern::core
