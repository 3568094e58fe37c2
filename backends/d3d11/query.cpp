#include "objects.hpp"

namespace tern::d3d11 {

Result<> Query::create() {
    const bool timestamp = kind == core::QueryKind::Timestamp;
    auto query = device_.makeQuery(timestamp ? D3D11_QUERY_TIMESTAMP : D3D11_QUERY_OCCLUSION);
    TERN_TRY(query);
    handle = *std::move(query);
    if (timestamp) {
        query = device_.makeQuery(D3D11_QUERY_TIMESTAMP_DISJOINT);
        TERN_TRY(query);
        clock = *std::move(query);
    }
    return {};
}

Result<std::uint64_t> Query::read() {
    UINT64 value = 0;
    TERN_TRY(device_.await(handle.Get(), &value, sizeof value));
    if (clock == nullptr) {
        return value;
    }
    D3D11_QUERY_DATA_TIMESTAMP_DISJOINT ticks{};
    TERN_TRY(device_.await(clock.Get(), &ticks, sizeof ticks));
    if (ticks.Frequency == 0) {
        return Error{ErrorCode::Driver, "Direct3D's clock has no frequency"};
    }
    constexpr UINT64 second = 1'000'000'000;
    return value / ticks.Frequency * second + value % ticks.Frequency * second / ticks.Frequency;
}

core::Created<core::QueryObject> Device::createQuery(core::QueryKind kind) {
    return core::createAs<core::QueryObject, Query>(*this, kind);
}

}  // namespace tern::d3d11
