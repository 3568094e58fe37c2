#pragma once

#include <memory>
#include <vector>

namespace tern::core {

/// Gives equal values one address while any is held, so that a change of pipeline compares pointers alone.
template <class T>
class Interner {
public:
    std::shared_ptr<T> intern(T value) {
        std::erase_if(known_, [](const std::weak_ptr<T>& entry) { return entry.expired(); });
        for (const std::weak_ptr<T>& entry : known_) {
            if (std::shared_ptr<T> held = entry.lock(); *held == value) {
                return held;
            }
        }
        auto made = std::make_shared<T>(std::move(value));
        known_.push_back(made);
        return made;
    }

private:
    std::vector<std::weak_ptr<T>> known_;
};

}  // namespace tern::core
