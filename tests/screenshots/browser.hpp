#pragma once

#include "screenshots/process.hpp"

#include <tern/assets/image.hpp>

#include <nlohmann/json.hpp>

namespace tern::test {

/// Headless Chromium with one page of 1000x800 pixels, driven through its DevTools protocol.
class Browser {
public:
    explicit Browser(const std::filesystem::path& page);
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;
    ~Browser();

    /// The value of a JavaScript expression.
    nlohmann::json evaluate(const std::string& expression);

    /// Moves the mouse to a place in an element, given as fractions of its size, and may click there.
    void point(const std::string& selector, double across, double down, bool click = false);

    /// What is shown at such a place.
    std::array<int, 3> colorAt(const std::string& selector, double across, double down);

    std::vector<std::string> errors;    ///< Exceptions, and what the console was told.
    std::vector<std::string> requests;  ///< Every address that the page asked for.

private:
    nlohmann::json call(const std::string& method, const nlohmann::json& parameters = nlohmann::json::object());
    nlohmann::json receive();
    std::array<double, 2> placeOf(const std::string& selector, double across, double down);

    std::optional<Process> process_;
    int toBrowser_ = -1;
    int fromBrowser_ = -1;
    std::string unread_;
    std::string session_;
    int lastId_ = 0;
};

}  // namespace tern::test
