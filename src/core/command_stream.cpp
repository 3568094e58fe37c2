#include "core/command_stream.hpp"

namespace tern::core {

Result<> CommandStream::begin() {
    next_ = words_.data();
    if (words_.empty()) {
        grow();
    }
    return {};
}

TERN_NOINLINE void CommandStream::grow() {
    const auto used = static_cast<std::size_t>(next_ - words_.data());
    words_.resize(2 * (used + spareWords));
    next_ = words_.data() + used;
    full_ = words_.data() + words_.size() - spareWords;
}

template <class Command>
void CommandStream::append(Tag tag, const Command& command, std::uint32_t movedConstants) {
    static_assert(std::is_trivially_copyable_v<Command> && alignof(Command) <= alignof(Word));
    static_assert(wordsOf<Command> <= spareWords);
    Word* const word = next_;
    new (word) Header{tag, movedConstants};
    std::memcpy(static_cast<void*>(word + 1), &command, sizeof command);
    next_ = word + wordsOf<Command>;
    if (next_ > full_) [[unlikely]] {
        grow();
    }
}

#define TERN_ENCODE(Name)                                                                                              \
    void CommandStream::encode(const cmd::Name& command) {                                                             \
        append(Tag::Name, command, 0);                                                                                 \
    }
TERN_COMMANDS(TERN_ENCODE)
#undef TERN_ENCODE

void CommandStream::encode(const cmd::Draw& command, std::uint32_t movedConstants) {
    append(Tag::Draw, command, movedConstants);
}

void CommandStream::encode(const cmd::DrawIndexed& command, std::uint32_t movedConstants) {
    append(Tag::DrawIndexed, command, movedConstants);
}

}  // namespace tern::core
