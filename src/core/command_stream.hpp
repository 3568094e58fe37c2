#pragma once

#include "core/backend.hpp"

#include <cstring>
#include <new>

namespace tern::core {

/// The encoder of an API that has no command lists: it packs the commands, to be replayed at submission.
class CommandStream final : public Encoder {
public:
    Result<> begin() override {
        used_ = 0;
        return {};
    }

#define TERN_ENCODE(Name)                                                                                              \
    void encode(const cmd::Name& command) override { append(Tag::Name, command); }
    TERN_COMMANDS(TERN_ENCODE)
#undef TERN_ENCODE

    /// Calls `executor.execute` with each command.
    template <class Executor>
    void replay(Executor& executor) const {
        const Word* const end = words_.data() + used_;
        for (const Word* next = words_.data(); next != end;) {
            Tag tag{};
            std::memcpy(&tag, next, sizeof tag);
            switch (tag) {
#define TERN_REPLAY(Name)                                                                                              \
    case Tag::Name:                                                                                                    \
        executor.execute(*std::launder(reinterpret_cast<const cmd::Name*>(next + 1)));                                 \
        next += wordsOf<cmd::Name>;                                                                                    \
        break;
                TERN_COMMANDS(TERN_REPLAY)
#undef TERN_REPLAY
            }
        }
    }

private:
    struct alignas(8) Word {
        std::byte storage[8];
    };

#define TERN_TAG(Name) Name,
    enum class Tag : std::uint8_t { TERN_COMMANDS(TERN_TAG) };
#undef TERN_TAG

    template <class Command>
    static constexpr std::size_t wordsOf = 1 + (sizeof(Command) + sizeof(Word) - 1) / sizeof(Word);

    template <class Command>
    void append(Tag tag, const Command& command) {
        static_assert(std::is_trivially_copyable_v<Command> && alignof(Command) <= alignof(Word));
        const std::size_t start = std::exchange(used_, used_ + wordsOf<Command>);
        if (used_ > words_.size()) [[unlikely]] {
            words_.resize(used_ * 2);
        }
        std::memcpy(words_.data() + start, &tag, sizeof tag);
        std::memcpy(static_cast<void*>(words_.data() + start + 1), &command, sizeof command);
    }

    std::vector<Word> words_;
    std::size_t used_ = 0;
};

}  // namespace tern::core
