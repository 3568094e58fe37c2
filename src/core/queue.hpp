#pragma once

#include "core/objects.hpp"

#include <functional>
#include <mutex>

namespace tern::core {

/// A device's command lists, from opening to reuse. Only `open` and `recycle` may be called outside its turn.
class Queue {
public:
    explicit Queue(DeviceObject& device);
    ~Queue();

    Recorder& open();

    /// Takes back a list that has finished or will never run.
    void recycle(Recorder& recorder);

    /// Takes the list whether it succeeds or not, and gives its serial.
    Result<std::uint64_t> submit(Recorder& recorder);

    /// Has `fill` record a new resource's first contents, or an update, in a list that runs before the next one
    /// submitted.
    Result<> setUp(std::uint64_t bytes, const std::function<Result<>(Recorder&)>& fill);

    Result<> flushSetup();
    Result<> waitFor(std::uint64_t serial);
    Result<bool> hasFinished(std::uint64_t serial);
    Result<> waitIdle();
    [[nodiscard]] std::uint64_t lastSerial() const { return lastSerial_; }

    /// Waits for the GPU, and destroys every list and dropped object.
    void shutDown();

private:
    void retireFinished();

    DeviceObject& device_;
    std::mutex poolMutex_;
    std::vector<std::unique_ptr<Recorder>> recorders_;
    std::vector<Recorder*> idle_;
    std::vector<Recorder*> running_;  // The last has `lastSerial_`.
    std::uint64_t lastSerial_ = 0;
    std::uint64_t finishedSerial_ = 0;
    Recorder* setup_ = nullptr;
    std::uint32_t setupSteps_ = 0;
    std::uint64_t setupBytes_ = 0;
};

}  // namespace tern::core
