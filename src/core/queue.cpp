#include "core/queue.hpp"

#include "core/device.hpp"
#include "core/recorder.hpp"

#include <algorithm>

namespace tern::core {

Queue::Queue(DeviceObject& device) : device_(device) {
    running_.reserve(maxRunning);
}

Queue::~Queue() = default;

Recorder& Queue::open() {
    const std::thread::id thread = std::this_thread::get_id();
    Recorder* recorder = nullptr;
    {
        const std::scoped_lock lock(poolMutex_);
        if (idle_.empty()) {
            idle_.push_back(recorders_.emplace_back(std::make_unique<Recorder>(device_)).get());
        }
        // A driver's command memory belongs to the thread that allocated it, and another would contend to free it.
        const auto own =
            std::find_if(idle_.rbegin(), idle_.rend() - 1, [&](Recorder* each) { return each->thread == thread; });
        recorder = *own;
        idle_.erase(own.base() - 1);
    }
    recorder->thread = thread;
    recorder->begin(device_.lifetimes.listOpened());
    return *recorder;
}

void Queue::recycle(Recorder& recorder) {
    recorder.reset();
    device_.lifetimes.listEnded(recorder.number());
    const std::scoped_lock lock(poolMutex_);
    idle_.push_back(&recorder);
}

Result<std::uint64_t> Queue::submit(Recorder& recorder) {
    Result<> done = recorder.finish();
    if (done) {
        done = waitFor(running_.size() < maxRunning ? 0 : lastSerial_ - maxRunning + 1);
    }
    if (done) {
        done = device_.backend->submit(recorder.encoder(), recorder.uploads(), lastSerial_ + 1);
    }
    if (!done) {
        recycle(recorder);
        return done.error();
    }
    running_.push_back(&recorder);
    recorder.submitted(++lastSerial_);
    return lastSerial_;
}

Result<> Queue::setUp(std::uint64_t bytes, const std::function<Result<>(Recorder&)>& fill) {
    if (setup_ == nullptr) {
        Recorder& opened = open();
        if (Result<> begun = opened.status(); !begun) {
            recycle(opened);
            return begun;
        }
        setup_ = &opened;
    }
    TERN_TRY(fill(*setup_));
    // Bounds both the staging memory and the dropped resources that this list holds back.
    setupBytes_ += bytes;
    return ++setupSteps_ >= 256 || setupBytes_ >= (64U << 20U) ? flushSetup() : Result<>();
}

Result<> Queue::flushSetup() {
    if (setup_ == nullptr) {
        return {};
    }
    setupSteps_ = 0;
    setupBytes_ = 0;
    if (const auto serial = submit(*std::exchange(setup_, nullptr)); !serial) {
        // Resources that the user already holds would lack their contents.
        return serial.error().code == ErrorCode::DeviceLost
                   ? serial.error()
                   : makeError(ErrorCode::DeviceLost, "the device was lost while filling new resources (",
                               serial.error().message, "); create a new one");
    }
    return {};
}

Result<> Queue::waitFor(std::uint64_t serial) {
    if (finishedSerial_ < lastSerial_) {
        const auto finished = device_.backend->waitFor(serial);
        TERN_TRY(finished);
        finishedSerial_ = *finished;
    }
    retireFinished();
    return {};
}

void Queue::retireFinished() {
    while (running_.size() > lastSerial_ - finishedSerial_) {
        recycle(*running_.front());
        running_.erase(running_.begin());
    }
    device_.lifetimes.collect();
    device_.uploadPool.trim(lastSerial_);
}

Result<bool> Queue::hasFinished(std::uint64_t serial) {
    TERN_TRY(waitFor(0));
    return serial <= finishedSerial_;
}

Result<> Queue::waitIdle() {
    TERN_TRY(flushSetup());
    return waitFor(lastSerial_);
}

void Queue::shutDown() {
    if (setup_ != nullptr) {
        recycle(*std::exchange(setup_, nullptr));
    }
    // Even if the wait fails, nothing is running.
    static_cast<void>(waitFor(lastSerial_));
    finishedSerial_ = lastSerial_;
    retireFinished();
    idle_.clear();
    recorders_.clear();
    device_.uploadPool.clear();
}

}  // namespace tern::core
