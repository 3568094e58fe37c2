#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace tern::bench {

/// A thread that lives across frames, as a job system's do, and repeats one job.
class SecondThread {
public:
    explicit SecondThread(std::function<void()> job) : job_(std::move(job)), thread_([this] { serve(); }) {}

    ~SecondThread() {
        enter(State::Stopping);
        thread_.join();
    }

    /// Does the job there and `work` here, and returns when both are done.
    void alongside(const auto& work) {
        enter(State::Working);
        const std::exception_ptr ownFailure = attempt(work);
        waitWhile(State::Working);
        if (ownFailure || failure_) {
            std::rethrow_exception(ownFailure ? ownFailure : failure_);
        }
    }

private:
    enum class State { Idle, Working, Stopping };

    static std::exception_ptr attempt(const auto& work) {
        try {
            work();
            return nullptr;
        } catch (...) {
            return std::current_exception();
        }
    }

    void serve() {
        while (waitWhile(State::Idle) == State::Working) {
            failure_ = attempt(job_);
            enter(State::Idle);
        }
    }

    void enter(State state) {
        {
            const std::scoped_lock lock(mutex_);
            state_ = state;
        }
        changed_.notify_all();
    }

    State waitWhile(State state) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return state_ != state; });
        return state_;
    }

    std::function<void()> job_;
    std::exception_ptr failure_;
    std::mutex mutex_;
    std::condition_variable changed_;
    State state_ = State::Idle;
    std::thread thread_;
};

}  // namespace tern::bench
