#include "harness/timing.hpp"

#include "second_thread.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <string>

namespace tern::bench {
namespace {

/// Each round's time for one frame of each contender.
struct Series {
    std::vector<double> first;
    std::vector<double> second;
};

struct Times {
    double recording;
    double frame;
};

Times timeFrame(Contender& contender, bool usesCpuTime) {
    contender.enter();
    const double start = now(usesCpuTime);
    contender.record();
    const double recorded = now(usesCpuTime);
    contender.finish();
    const double finished = now(usesCpuTime);
    contender.leave();
    return {recorded - start, finished - start};
}

/// Gives a contender a thread, and so a heap, to itself. A driver that allocates for every command would otherwise
/// hand each the fragments that the other left.
class Lane {
public:
    Lane(Contender& contender, bool usesCpuTime)
        : thread_([this, &contender, usesCpuTime] { times_ = timeFrame(contender, usesCpuTime); }) {}

    Times run() {
        thread_.alongside([] {});
        return times_;
    }

private:
    Times times_{};
    SecondThread thread_;
};

double cpuSeconds() {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

double quantile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    const double position = share * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    const double above = values[std::min(below + 1, values.size() - 1)];
    return values[below] + (above - values[below]) * (position - static_cast<double>(below));
}

void print(const char* name, const Series& series, double scale) {
    std::vector<double> ratios;
    ratios.reserve(series.first.size());
    for (std::size_t i = 0; i < series.first.size(); ++i) {
        ratios.push_back(series.first[i] * scale / series.second[i]);
    }
    std::printf(R"(, "%s": {"ratio": %.4f, "low": %.4f, "high": %.4f, "first": %.7f, "second": %.7f})", name,
                quantile(ratios, 0.5), quantile(ratios, 0.25), quantile(ratios, 0.75), quantile(series.first, 0.5),
                quantile(series.second, 0.5));
}

void runHeat(const Field& field, bool swapped, const Budget& budget, Series& recording, Series& frame) {
    std::array<ContenderPtr, 2> contenders;
    for (const bool isFirst : {!swapped, swapped}) {
        contenders[isFirst ? 0 : 1] = isFirst ? field.first() : field.second();
    }
    field.check(contenders);
    Lane early(*contenders[swapped ? 1 : 0], budget.usesCpuTime);
    Lane late(*contenders[swapped ? 0 : 1], budget.usesCpuTime);
    Lane& first = swapped ? late : early;
    Lane& second = swapped ? early : late;
    for (int i = 0; i < budget.warmUpFrames; ++i) {
        early.run();
        late.run();
    }

    const double end = now() + budget.seconds / budget.heats;
    do {
        const Times a = first.run();
        const Times b = second.run();
        recording.first.push_back(a.recording);
        recording.second.push_back(b.recording);
        frame.first.push_back(a.frame);
        frame.second.push_back(b.frame);
    } while (now() < end);
}

}  // namespace

double now(bool usesCpuTime) {
    return usesCpuTime ? cpuSeconds()
                       : std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void race(const Subject& subject, const Field& field, const Budget& budget) {
    Series recording;
    Series frame;
    for (int heat = 0; heat < budget.heats; ++heat) {
        runHeat(field, heat % 2 == 1, budget, recording, frame);
    }
    std::printf(R"({"part": "%s", "backend": "%s", "scene": "%s", "rounds": %zu)", std::string(subject.part).c_str(),
                std::string(backendName(subject.backend)).c_str(), std::string(subject.scene).c_str(),
                frame.first.size());
    print("recording", recording, subject.scale);
    print("frame", frame, subject.scale);
    std::puts("}");
    std::fflush(stdout);
}

}  // namespace tern::bench
