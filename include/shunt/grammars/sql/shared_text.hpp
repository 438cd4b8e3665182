#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace shunt::detail::sql_language {

/// Text that never changes, so copies share it. Each is a prefix of its buffer, and the longest
/// may grow into the room behind it: that makes `a || b || c || …` take linear time.
class shared_text {
public:
    shared_text() noexcept = default;
    explicit shared_text(std::string_view text) : shared_text{text, {}, text.size()} {}

    [[nodiscard]] std::string_view view() const noexcept {
        return buffer_ ? std::string_view{buffer_->bytes.data(), size_} : std::string_view{};
    }

    [[nodiscard]] shared_text followed_by(std::string_view more) const {
        const std::size_t total = view().size() + more.size();
        // Of all the copies, on whatever threads, only one can win the room.
        if (std::size_t end = size_; buffer_ && total <= buffer_->bytes.size() &&
                                     buffer_->claimed.compare_exchange_strong(end, total)) {
            more.copy(buffer_->bytes.data() + size_, more.size());
            shared_text longer = *this;
            longer.size_ = total;
            return longer;
        }
        return {view(), more, total + view().size() / 2};
    }

private:
    struct buffer {
        std::string bytes;
        std::atomic<std::size_t> claimed;
    };

    shared_text(std::string_view head, std::string_view tail, std::size_t room)
        : buffer_{std::make_shared<buffer>()}, size_{head.size() + tail.size()} {
        buffer_->bytes.reserve(room);
        buffer_->bytes.append(head).append(tail).resize(room);
        buffer_->claimed.store(size_, std::memory_order_relaxed);
    }

    std::shared_ptr<buffer> buffer_;
    std::size_t size_ = 0;
};

} // namespace shunt::detail::sql_language
