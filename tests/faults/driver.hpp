#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tern::test {

enum class Fault : std::uint8_t { OutOfMemory, DeviceLost };

/// One call to the graphics API. Unlike a running number, it means the same however often the GPU is polled.
struct Call {
    std::size_t step = 0;
    std::string function{};
    int earlier = 0;  ///< Calls of this function in this step.

    auto operator<=>(const Call&) const = default;
};

/// What stands between Tern and the graphics API in this program. It fails one call, and counts the objects.
class Driver {
public:
    /// Forgets the last run. With no `target`, nothing fails and `calls` lists where `fault` could strike.
    void arm(Fault fault, std::optional<Call> target);
    void beginStep(std::size_t step);

    /// Whether `fault` strikes this call.
    bool strikes(Fault fault, const char* function);

    void created(std::string_view kind, std::uint64_t object) { objects_.emplace(kind, object); }

    /// Says whether there was such an object, and notes it in `misuses` if not.
    bool destroyed(std::string_view kind, std::uint64_t object);

    /// For objects that go with another.
    void forget(std::string_view kind, int most);

    [[nodiscard]] std::int64_t liveObjects() const;

    std::set<Call> calls;
    std::vector<std::string> misuses;
    bool struck = false;
    bool lost = false;
    std::int64_t (*countElsewhere)() = nullptr;  ///< For an API that counts its objects itself.

private:
    std::optional<Fault> fault_;
    std::optional<Call> target_;
    std::size_t step_ = 0;
    std::map<std::string_view, int> counts_;
    std::multiset<std::pair<std::string_view, std::uint64_t>> objects_;
};

extern Driver driver;

using Address = void (*)();

/// Each gives what Tern is to call in place of the function `name`, which may be `real` itself.
Address interceptVulkan(std::string_view name, Address real);
Address interceptOpenGL(std::string_view name, Address real);
Address interceptD3D11(std::string_view name, Address real);

/// A function's name as a template's argument.
template <std::size_t Size>
struct Name {
    constexpr Name(const char (&letters)[Size]) { std::char_traits<char>::copy(text, letters, Size); }
    [[nodiscard]] constexpr std::string_view view() const { return text; }

    char text[Size]{};
};

/// `Hook` has the static members `real` and `call`.
template <class Hook>
Address hook(Address real) {
    Hook::real = reinterpret_cast<decltype(Hook::real)>(real);
    return real != nullptr ? reinterpret_cast<Address>(&Hook::call) : nullptr;
}

template <class Handle>
std::uint64_t numberOf(Handle handle) {
    if constexpr (std::is_pointer_v<Handle>) {
        return reinterpret_cast<std::uintptr_t>(handle);
    } else {
        return handle;
    }
}

}  // namespace tern::test
