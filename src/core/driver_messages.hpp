#pragma once

#include <tern/result.hpp>

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace tern::core {

/// Carries a debug layer's warnings and errors to the user, from any thread.
class DriverMessages {
public:
    explicit DriverMessages(std::function<void(std::string_view)> callback) : callback_(std::move(callback)) {}

    void report(std::string_view message) {
        const std::scoped_lock lock(mutex_);
        if (callback_) {
            callback_(message);
        } else if (!first_) {
            first_ = message;
        }
    }

    /// The first message since the last call that no callback took, as an error.
    Result<> take() {
        const std::scoped_lock lock(mutex_);
        if (const auto message = std::exchange(first_, std::nullopt)) {
            return Error{ErrorCode::Driver, "the driver's debug layer reports: " + *message};
        }
        return {};
    }

private:
    std::mutex mutex_;
    std::function<void(std::string_view)> callback_;
    std::optional<std::string> first_;
};

}  // namespace tern::core
