#include "core/errors.hpp"

namespace tern::core {

namespace {

std::string withoutTrailingZeros(std::string digits) {
    if (digits.find('.') != std::string::npos) {
        digits.erase(digits.find_last_not_of('0') + 1);
        digits.erase(digits.find_last_not_of('.') + 1);
    }
    return digits;
}

}  // namespace

void MessagePart::appendTo(std::string& text) const {
    switch (kind_) {
    case Kind::Terminated:
        text += text_;
        break;
    case Kind::String:
        text += *string_;
        break;
    case Kind::View:
        text += *view_;
        break;
    case Kind::Signed:
        text += std::to_string(signed_);
        break;
    case Kind::Unsigned:
        text += std::to_string(unsigned_);
        break;
    case Kind::Real:
        text += withoutTrailingZeros(std::to_string(real_));
        break;
    }
}

std::string joinParts(std::initializer_list<MessagePart> parts) {
    std::string text;
    for (const MessagePart& part : parts) {
        part.appendTo(text);
    }
    return text;
}

}  // namespace tern::core
