#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace tern::bench {

/// A thread that lives across frames, as a job system's do, and does one job each time that it is started.
class SecondThread {
public:
    explicit SecondThread(std::function<void()> job) : job_(std::move(job)), thread_([this] { serve(); }) {}

    ~SecondThread() {
        enter(State::Stopping);
        thread_.join();
    }

    void start() { enter(State::Working); }
    void wait() { waitWhile(State::Working); }

private:
    enum class State { Idle, Working, Stopping };

    void serve() {
        while (waitWhile(State::Idle) == State::Working) {
            job_();
            enter(State::Idle);
        }
    }

    void enter(State state) {
        {
            const std::scoped_lock lock(mutex_);
            state_ = state_ == State::Stopping ? state_ : state;
        }
        changed_.notify_all();
    }

    State waitWhile(State state) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return state_ != state; });
        return state_;
    }

    std::function<void()> job_;
    std::mutex mutex_;
    std::condition_variable changed_;
    State state_ = State::Idle;
    std::thread thread_;
};

}  // namespace tern::bench
