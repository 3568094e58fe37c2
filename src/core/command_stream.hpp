#pragma once

#include "core/backend.hpp"
#include "core/inlining.hpp"

#include <new>

namespace tern::core {

/// The encoder of an API that has no command lists: it packs the commands, to be replayed at submission.
class CommandStream final : public Encoder {
public:
    Result<> begin() override;

#define TERN_DECLARE_ENCODE(Name) void encode(const cmd::Name& command) override;
    TERN_COMMANDS(TERN_DECLARE_ENCODE)
#undef TERN_DECLARE_ENCODE
    void encode(const cmd::Draw& command, std::uint32_t movedConstants) override;
    void encode(const cmd::DrawIndexed& command, std::uint32_t movedConstants) override;

    /// Calls `executor.execute` with each command.
    template <class Executor>
    TERN_INLINE void replay(Executor& executor) {
        new (next_) Header{Tag::End, 0};
        for (const Word* word = words_.data();;) {
            const Header& header = read<Header>(word);
            switch (header.tag) {
#define TERN_REPLAY(Name)                                                                                              \
    case Tag::Name:                                                                                                    \
        TERN_PREFETCH(word + prefetchWords);                                                                           \
        executor.execute(read<cmd::Name>(word + 1));                                                                   \
        word += wordsOf<cmd::Name>;                                                                                    \
        break;
#define TERN_REPLAY_DRAW(Name)                                                                                         \
    case Tag::Name:                                                                                                    \
        executor.execute(read<cmd::Name>(word + 1), header.movedConstants);                                            \
        word += wordsOf<cmd::Name>;                                                                                    \
        break;
                TERN_COMMANDS(TERN_REPLAY)
                TERN_DRAWS(TERN_REPLAY_DRAW)
#undef TERN_REPLAY
#undef TERN_REPLAY_DRAW
            case Tag::End:
                return;
            default:
                TERN_UNREACHABLE();
            }
        }
    }

private:
    struct alignas(8) Word {
        std::byte storage[8];
    };

#define TERN_TAG(Name) Name,
    enum class Tag : std::uint8_t { TERN_COMMANDS(TERN_TAG) TERN_DRAWS(TERN_TAG) End };
#undef TERN_TAG

    /// The word before each command.
    struct Header {
        Tag tag;
        std::uint32_t movedConstants;
    };

    template <class Command>
    static constexpr std::size_t wordsOf = 1 + (sizeof(Command) + sizeof(Word) - 1) / sizeof(Word);

    /// The largest command's.
    static constexpr std::size_t spareWords = wordsOf<cmd::BeginRenderPass>;

    /// With the driver at work between commands, the processor does not see that the stream is read in order.
    static constexpr std::size_t prefetchWords = 32;
    static_assert(prefetchWords <= spareWords);

    template <class T>
    static const T& read(const Word* word) {
        return *std::launder(reinterpret_cast<const T*>(word));
    }

    template <class Command>
    void append(Tag tag, const Command& command, std::uint32_t movedConstants);
    void grow();

    std::vector<Word> words_;
    Word* next_ = nullptr;
    Word* full_ = nullptr;  // `spareWords` before the end, so that one more command always fits.
};

/// Whether a draw can use the API's call without instances, in which drivers have less to do.
constexpr bool hasOneInstance(const auto& draw) {
    return draw.instanceCount == 1 && draw.firstInstance == 0;
}

}  // namespace tern::core
