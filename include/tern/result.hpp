#pragma once

#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

namespace tern {

enum class ErrorCode {
    InvalidArgument,  ///< The call breaks one of Tern's rules, and would on every backend.
    Unsupported,      ///< This device lacks the feature or format, or the size is past its limits.
    Unavailable,      ///< The backend was not built in, or has no usable driver.
    OutOfMemory,
    DeviceLost,   ///< Final for this device: drop it and its resources, and create another.
    Driver,       ///< The graphics API failed, or its debug layer complained.
    InvalidData,  ///< A bundle, shader, image or model is broken.
    Io,           ///< A file could not be read or written.
};

struct Error {
    ErrorCode code = ErrorCode::InvalidArgument;
    std::string message{};  ///< One sentence that names the object, the rule and the mend.
};

/// What `Result::value()` throws when there is no value. Without exceptions it aborts instead.
class BadResultAccess : public std::runtime_error {
public:
    explicit BadResultAccess(const Error& error) : std::runtime_error(error.message), code_(error.code) {}
    [[nodiscard]] ErrorCode code() const { return code_; }

private:
    ErrorCode code_;
};

namespace detail {

class ResultBase {
public:
    [[nodiscard]] bool ok() const { return !error_; }
    explicit operator bool() const { return ok(); }

    /// Precondition: `!ok()`.
    [[nodiscard]] const Error& error() const { return *error_; }

protected:
    ResultBase() = default;
    explicit ResultBase(Error error) : error_(std::move(error)) {}

    void require() const {
        if (error_) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
            throw BadResultAccess(*error_);
#else
            std::abort();
#endif
        }
    }

private:
    std::optional<Error> error_;
};

}  // namespace detail

/// A value, or the reason why there is none.
template <class T = void>
class [[nodiscard]] Result : public detail::ResultBase {
public:
    template <class U = T>
        requires(std::is_convertible_v<U, T> && !std::is_base_of_v<detail::ResultBase, std::remove_cvref_t<U>> &&
                 !std::is_same_v<std::remove_cvref_t<U>, Error>)
    Result(U&& value) : value_(std::in_place, std::forward<U>(value)) {}
    Result(Error error) : ResultBase(std::move(error)) {}

    T& value() & { return require(), *value_; }
    const T& value() const& { return require(), *value_; }
    T value() && { return require(), std::move(*value_); }

    /// Precondition: `ok()`.
    T& operator*() & { return *value_; }
    const T& operator*() const& { return *value_; }
    T operator*() && { return std::move(*value_); }
    T* operator->() { return value_.operator->(); }
    const T* operator->() const { return value_.operator->(); }

private:
    std::optional<T> value_;
};

template <>
class Result<void> : public detail::ResultBase {
public:
    Result() = default;
    Result(Error error) : ResultBase(std::move(error)) {}

    void value() const { require(); }
};

}  // namespace tern
