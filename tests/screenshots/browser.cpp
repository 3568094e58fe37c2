#include "screenshots/browser.hpp"

#include "screenshots/examples.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace tern::test {
namespace {

using Json = nlohmann::json;

std::string fromBase64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    std::size_t bits = 0;
    int count = 0;
    for (const char digit : text.substr(0, text.find('='))) {
        bits = bits << 6 | digits.find(digit);
        count += 6;
        if (count >= 8) {
            count -= 8;
            bytes += static_cast<char>(bits >> count);
        }
    }
    return bytes;
}

int openNewPipe(const std::filesystem::path& path) {
    mkfifo(path.c_str(), 0600);
    return open(path.c_str(), O_RDWR | O_CLOEXEC);
}

}  // namespace

Browser::Browser(const std::filesystem::path& page) {
    const std::filesystem::path in = scratchPath(".in");
    const std::filesystem::path out = scratchPath(".out");
    toBrowser_ = openNewPipe(in);
    fromBrowser_ = openNewPipe(out);
    Arguments command{"sh",
                      "-c",
                      R"(exec 3<"$1" 4>"$2"; shift 2; exec "$@")",
                      "sh",
                      in,
                      out,
                      TERN_CHROMIUM,
                      "--headless",
                      "--remote-debugging-pipe",
                      "--disable-gpu",
                      "--disable-quic",
                      "--no-first-run",
                      "--disable-background-networking",
                      "--disable-component-update",
                      "--disable-sync",
                      "--host-resolver-rules=MAP * ~NOTFOUND",
                      "--force-color-profile=srgb",
                      "--user-data-dir=" + scratchPath(".profile").string()};
    if (geteuid() == 0) {
        command.emplace_back("--no-sandbox");  // It does not start as root otherwise.
    }
    process_.emplace(command);

    const Json target = call("Target.createTarget", {{"url", "about:blank"}});
    session_ = call("Target.attachToTarget", {{"targetId", target["targetId"]}, {"flatten", true}})["sessionId"];
    for (const char* method : {"Runtime.enable", "Log.enable", "Network.enable"}) {
        call(method);
    }
    call("Emulation.setDeviceMetricsOverride",
         {{"width", 1000}, {"height", 800}, {"deviceScaleFactor", 1}, {"mobile", false}});
    call("Page.navigate", {{"url", "file://" + page.string()}});
}

Browser::~Browser() {
    close(toBrowser_);
    close(fromBrowser_);
}

Json Browser::receive() {
    while (unread_.find('\0') == std::string::npos) {
        pollfd readable{fromBrowser_, POLLIN, 0};
        if (!eventually([&] { return poll(&readable, 1, 500) > 0 || process_->status(); }) || readable.revents == 0) {
            throw std::runtime_error("Chromium does not answer; it printed: " + process_->errors());
        }
        std::array<char, 65536> buffer{};
        unread_.append(buffer.data(), static_cast<std::size_t>(
                                          std::max<ssize_t>(read(fromBrowser_, buffer.data(), buffer.size()), 0)));
    }
    const std::string message = unread_.substr(0, unread_.find('\0'));
    unread_.erase(0, message.size() + 1);
    return Json::parse(message);
}

Json Browser::call(const std::string& method, const Json& parameters) {
    Json request{{"id", ++lastId_}, {"method", method}, {"params", parameters}};
    if (!session_.empty()) {
        request["sessionId"] = session_;
    }
    const std::string text = request.dump() + '\0';
    if (write(toBrowser_, text.data(), text.size()) != std::ssize(text)) {
        throw std::runtime_error("Chromium takes no command");
    }
    for (;;) {
        const Json message = receive();
        const std::string event = message.value("method", "");
        if (event == "Runtime.exceptionThrown" || event == "Runtime.consoleAPICalled" || event == "Log.entryAdded") {
            errors.push_back(message.dump());
        } else if (event == "Network.requestWillBeSent") {
            requests.push_back(message["params"]["request"]["url"]);
        } else if (message.value("id", 0) == lastId_) {
            return message.contains("result") ? message["result"]
                                              : throw std::runtime_error(method + ": " + message.dump());
        }
    }
}

Json Browser::evaluate(const std::string& expression) {
    const Json answer =
        call("Runtime.evaluate", {{"expression", expression}, {"returnByValue", true}, {"awaitPromise", true}});
    return answer.contains("exceptionDetails") ? throw std::runtime_error(answer.dump())
                                               : answer["result"].value("value", Json());
}

std::array<double, 2> Browser::placeOf(const std::string& selector, double across, double down) {
    const Json box = evaluate("(async () => { const element = document.querySelector('" + selector +
                              "'); await Promise.all([...document.images].map((image) => image.decode()));"
                              "return element.getBoundingClientRect().toJSON(); })()");
    return {box["left"].get<double>() + across * box["width"].get<double>(),
            box["top"].get<double>() + down * box["height"].get<double>()};
}

void Browser::point(const std::string& selector, double across, double down, bool click) {
    const auto [x, y] = placeOf(selector, across, down);
    call("Input.dispatchMouseEvent", {{"type", "mouseMoved"}, {"x", x}, {"y", y}});
    for (const char* type : {"mousePressed", "mouseReleased"}) {
        if (click) {
            call("Input.dispatchMouseEvent",
                 {{"type", type}, {"x", x}, {"y", y}, {"button", "left"}, {"clickCount", 1}});
        }
    }
}

std::array<int, 3> Browser::colorAt(const std::string& selector, double across, double down) {
    const auto [x, y] = placeOf(selector, across, down);
    const std::string png = fromBase64(call("Page.captureScreenshot")["data"].get<std::string>());
    return pixelAt(assets::decodeImage(png, assets::ImageContent::Color).value(), std::uint32_t(x), std::uint32_t(y));
}

}  // namespace tern::test
