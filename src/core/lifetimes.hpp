#pragma once

#include "core/shared.hpp"

#include <mutex>

namespace tern::core {

/// Decides when a dropped object may be destroyed. A list that opens after the drop has no handle to the object, so
/// only the lists that were open or running before it matter. Any thread may call it.
class Lifetimes {
public:
    /// Gives the list's number.
    std::uint64_t listOpened();

    /// The list has finished on the GPU, or will never run.
    void listEnded(std::uint64_t list);

    void bury(Object& object);

    /// Destroys what no list can point to, oldest first. Call it in the device's turn.
    void collect();

private:
    Object* takeCollectable();

    std::mutex mutex_;
    std::uint64_t nextList_ = 0;
    std::vector<std::uint64_t> liveLists_;  // Ascending.
    Object* oldest_ = nullptr;
    Object* newest_ = nullptr;
};

}  // namespace tern::core
