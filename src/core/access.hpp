#pragma once

#include "core/objects.hpp"

/// The core's way into the private parts of the public types.
struct tern::detail::Access {
    static core::Shared* object(const Handle& handle) { return static_cast<core::Shared*>(handle.object_); }

    /// Takes over one reference.
    template <class HandleType>
    static HandleType wrap(core::Shared* object) {
        HandleType handle;
        static_cast<Handle&>(handle).object_ = object;
        return handle;
    }

    /// Of a command list or a pass.
    static core::Recorder* recorder(const auto& recording) { return static_cast<core::Recorder*>(recording.recorder_); }
    static void setRecorder(auto& recording, core::Recorder* recorder) { recording.recorder_ = recorder; }

    static ConstantsRun& run(Pass& pass) { return pass.run_; }
    static constexpr std::uint64_t hash(const ConstantsName& name) { return name.hash_; }

    static Submission submission(const core::DeviceObject& device, std::uint64_t serial) {
        Submission made;
        made.device_ = &device;
        made.serial_ = serial;
        return made;
    }
    static const void* device(const Submission& submission) { return submission.device_; }
    static std::uint64_t serial(const Submission& submission) { return submission.serial_; }

    struct BindingParts {
        std::string_view name;
        const Texture& texture;
        const TextureView& view;
        const Sampler& sampler;
        const Buffer& buffer;
        BufferRange range;
    };
    static BindingParts parts(const Binding& binding) {
        return {binding.name_, binding.texture_, binding.view_, binding.sampler_, binding.buffer_, binding.range_};
    }
};

namespace tern::core {

using detail::Access;

// Each gives null for an empty handle.
#define TERN_UNWRAP(Name)                                                                                              \
    inline Name##Object* unwrap(const Name& handle) {                                                                  \
        return static_cast<Name##Object*>(Access::object(handle));                                                     \
    }
TERN_UNWRAP(Buffer)
TERN_UNWRAP(Texture)
TERN_UNWRAP(TextureView)
TERN_UNWRAP(Sampler)
TERN_UNWRAP(Program)
TERN_UNWRAP(Pipeline)
TERN_UNWRAP(ComputePipeline)
TERN_UNWRAP(Bindings)
TERN_UNWRAP(Query)
TERN_UNWRAP(Readback)
TERN_UNWRAP(SwapChain)
#undef TERN_UNWRAP

}  // namespace tern::core
