#pragma once

// The text inside a SQL value.

#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace shunt::detail::sql_language {

/// An immutable slice of a buffer that its copies share. A concatenation writes into the spare room
/// at an end of the buffer if the slice touches that room, so a chain of `||` takes linear time.
class shared_text {
public:
    shared_text() noexcept = default;
    explicit shared_text(std::string_view text) : shared_text{text, {}, 0} {}

    [[nodiscard]] std::string_view view() const noexcept {
        return buffer_ ? std::string_view{buffer_->bytes.data() + begin_, end_ - begin_}
                       : std::string_view{};
    }

    /// Copies only the shorter of the two, if it can.
    [[nodiscard]] friend shared_text operator+(const shared_text& a, const shared_text& b) {
        const std::string_view head = a.view();
        const std::string_view tail = b.view();
        const bool appends = head.size() >= tail.size();
        shared_text joined = appends ? a : b;
        if (joined.buffer_ && (appends ? joined.try_append(tail) : joined.try_prepend(head))) {
            return joined;
        }
        return {head, tail, (head.size() + tail.size()) / 4};
    }

private:
    struct buffer {
        std::string bytes;
        /// The part in use. It is atomic so that no two threads claim the same spare bytes.
        std::atomic<std::size_t> begin;
        std::atomic<std::size_t> end;
    };

    shared_text(std::string_view head, std::string_view tail, std::size_t margin)
        : buffer_{std::make_shared<buffer>()},
          begin_{margin},
          end_{margin + head.size() + tail.size()} {
        buffer_->bytes.reserve(end_ + margin);
        buffer_->bytes.append(margin, '\0').append(head).append(tail).append(margin, '\0');
        buffer_->begin.store(begin_, std::memory_order_relaxed);
        buffer_->end.store(end_, std::memory_order_relaxed);
    }

    bool try_append(std::string_view more) {
        std::size_t edge = end_;
        if (more.size() > buffer_->bytes.size() - end_ ||
            !buffer_->end.compare_exchange_strong(edge, end_ + more.size())) {
            return false;
        }
        end_ += more.copy(buffer_->bytes.data() + end_, more.size());
        return true;
    }

    bool try_prepend(std::string_view more) {
        std::size_t edge = begin_;
        if (more.size() > begin_ ||
            !buffer_->begin.compare_exchange_strong(edge, begin_ - more.size())) {
            return false;
        }
        begin_ -= more.copy(buffer_->bytes.data() + (begin_ - more.size()), more.size());
        return true;
    }

    std::shared_ptr<buffer> buffer_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
};

} // namespace shunt::detail::sql_language
