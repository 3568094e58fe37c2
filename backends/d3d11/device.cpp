#include "device.hpp"

#include "adapters.hpp"
#include "executor.hpp"

namespace tern::d3d11 {

namespace {

Result<std::vector<AdapterInfo>> listAdapters() {
    return core::infosOf(findAdapters());
}

core::Created<core::BackendDevice> createDevice(const core::BackendOptions& options) {
    return core::createAs<core::BackendDevice, Device>(options);
}

}  // namespace

Result<> Device::create() {
    fences_.reserve(core::maxRunning);
    spareFences_.reserve(core::maxRunning);
    const auto adapters = findAdapters();
    TERN_TRY(adapters);
    if (options_.adapter >= adapters->size()) {
        return core::noSuchAdapter(options_.adapter, adapters->size());
    }
    const Adapter& chosen = (*adapters)[options_.adapter];
    factory = chosen.factory;
    adapter = chosen.info;
    TERN_TRY(createHandle(chosen.handle.Get()));
    readCapabilities();

    const std::array<float, 4> zeros{};
    const D3D11_BUFFER_DESC desc{sizeof zeros, D3D11_USAGE_IMMUTABLE, D3D11_BIND_VERTEX_BUFFER, 0, 0, 0};
    const D3D11_SUBRESOURCE_DATA data{zeros.data(), 0, 0};
    return check(handle->CreateBuffer(&desc, &data, zeroVertices.GetAddressOf()), "create a buffer");
}

Result<> Device::createHandle(IDXGIAdapter1* chosen) {
    ComPtr<ID3D11Device> created;
    // The debug layer is an optional part of Windows.
    if (options_.messages != nullptr &&
        SUCCEEDED(createD3dDevice(chosen, D3D11_CREATE_DEVICE_DEBUG, created.GetAddressOf()))) {
        debugMessages_ = as<ID3D11InfoQueue>(created);
    } else {
        TERN_TRY(check(createD3dDevice(chosen, 0, created.GetAddressOf()), "create the device"));
    }
    handle = as<ID3D11Device1>(created);
    D3D11_FEATURE_DATA_D3D11_OPTIONS options{};
    created->CheckFeatureSupport(D3D11_FEATURE_D3D11_OPTIONS, &options, sizeof options);
    if (handle == nullptr || options.ConstantBufferOffsetting == FALSE ||
        options.ConstantBufferPartialUpdate == FALSE) {
        return core::makeError(ErrorCode::Unavailable, adapter.name, " lacks Direct3D 11.1's constant buffer offsets");
    }
    handle->GetImmediateContext1(context.GetAddressOf());
    return {};
}

Device::~Device() {
    if (context != nullptr) {
        context->ClearState();
        context->Flush();
    }
}

void Device::reportMessages() {
    if (debugMessages_ == nullptr) {
        return;
    }
    for (UINT64 index = 0; index < debugMessages_->GetNumStoredMessages(); ++index) {
        SIZE_T size = 0;
        debugMessages_->GetMessage(index, nullptr, &size);
        std::vector<std::uint64_t> storage(size / sizeof(std::uint64_t) + 1);
        auto* message = reinterpret_cast<D3D11_MESSAGE*>(storage.data());
        // Alpha to coverage may write an output that has no target.
        if (SUCCEEDED(debugMessages_->GetMessage(index, message, &size)) &&
            message->Severity <= D3D11_MESSAGE_SEVERITY_WARNING &&
            message->ID != D3D11_MESSAGE_ID_DEVICE_DRAW_RENDERTARGETVIEW_NOT_SET) {
            options_.messages->report(message->pDescription);
        }
    }
    debugMessages_->ClearStoredMessages();
}

std::unique_ptr<core::Encoder> Device::createEncoder() {
    return std::make_unique<core::CommandStream>();
}

Result<> Device::submit(core::Encoder& encoder, std::span<const core::BufferSpan> uploads, std::uint64_t /*serial*/) {
    if (spareFences_.empty()) {
        auto fence = makeQuery(D3D11_QUERY_EVENT);
        TERN_TRY(fence);
        spareFences_.push_back(*std::move(fence));
    }
    for (const core::BufferSpan& written : uploads) {
        TERN_TRY(static_cast<Buffer*>(written.buffer)->sendToGpu(written.size));
    }
    const Result<> replayed = Executor(*this).replay(static_cast<core::CommandStream&>(encoder));
    reportMessages();
    TERN_TRY(check(handle->GetDeviceRemovedReason(), "run the command list"));
    TERN_TRY(replayed);

    context->End(spareFences_.back().Get());
    context->Flush();
    fences_.push_back(std::move(spareFences_.back()));
    spareFences_.pop_back();
    return {};
}

Result<std::uint64_t> Device::waitFor(std::uint64_t serial) {
    while (!fences_.empty()) {
        ID3D11Query* oldest = fences_.front().Get();
        if (finishedSerial_ < serial) {
            TERN_TRY(await(oldest, nullptr, 0));
        } else if (const HRESULT polled = context->GetData(oldest, nullptr, 0, 0); polled != S_OK) {
            TERN_TRY(check(polled, "poll the GPU"));
            break;
        }
        spareFences_.push_back(std::move(fences_.front()));
        fences_.erase(fences_.begin());
        ++finishedSerial_;
    }
    // A removed device reports every query as finished.
    TERN_TRY(check(handle->GetDeviceRemovedReason(), "wait for the GPU"));
    return finishedSerial_;
}

Result<ComPtr<ID3D11Query>> Device::makeQuery(D3D11_QUERY type) const {
    const D3D11_QUERY_DESC desc{type, 0};
    ComPtr<ID3D11Query> query;
    TERN_TRY(check(handle->CreateQuery(&desc, query.GetAddressOf()), "create a query"));
    return query;
}

// Direct3D 11.1 has nothing to block on. Short waits yield, and long ones sleep.
Result<> Device::await(ID3D11Query* query, void* result, UINT size) const {
    constexpr int mostYields = 200;
    for (int polls = 0;; polls = std::min(polls + 1, mostYields)) {
        if (const HRESULT polled = context->GetData(query, result, size, 0); polled != S_FALSE) {
            return check(polled, "wait for the GPU");
        }
        Sleep(polls < mostYields ? 0 : 1);
    }
}

}  // namespace tern::d3d11

const tern::core::BackendEntry tern::core::d3d11Backend{d3d11::listAdapters, d3d11::createDevice};
