#pragma once

#include <tern/handle.hpp>
#include <tern/reflection.hpp>

#include <cstdint>
#include <string_view>
#include <type_traits>

namespace tern {

namespace detail {
struct ConstantsRun;
}  // namespace detail

/// The linked shader stages of one bundle.
class Program : public Handle {
public:
    Program() = default;

    /// Lives as long as the program. An empty handle gives an empty reflection.
    [[nodiscard]] const ProgramReflection& reflection() const;
};

/// The name of a constant buffer, hashed so that no draw compares strings. Make it `constexpr`, or keep it.
class ConstantsName {
public:
    constexpr ConstantsName(std::string_view text) : text_(text) {
        for (const char letter : text) {
            hash_ = (hash_ ^ static_cast<unsigned char>(letter)) * 0x100000001b3;  // FNV-1a
        }
    }
    constexpr ConstantsName(const char* text) : ConstantsName(std::string_view(text)) {}

    [[nodiscard]] constexpr std::string_view text() const { return text_; }

private:
    friend struct detail::Access;
    friend struct detail::ConstantsRun;
    std::string_view text_;
    std::uint64_t hash_ = 0xcbf29ce484222325;
};

/// A struct that holds one constant buffer and knows its name, as `tern-shaderc --header` writes them:
/// `static constexpr tern::ConstantsName constantsName{"PerObject"};`
template <class T>
concept NamedConstants =
    std::is_trivially_copyable_v<T> && std::is_same_v<decltype(T::constantsName), const ConstantsName>;

}  // namespace tern
