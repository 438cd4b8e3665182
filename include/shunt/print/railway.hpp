#pragma once

// Draws a trace as an SVG picture of a railway junction, with one panel for each step.

#include <shunt/diagnose/visible_text.hpp>
#include <shunt/print/svg.hpp>
#include <shunt/print/trace.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {
namespace detail {

/// Dijkstra's junction seen from above: each token is a wagon, the input and the output are trains
/// on the main line, and the stack is on the siding. A panel's origin is on the main line, straight
/// above the siding. All lengths are in pixels.
class railway {
public:
    explicit railway(const trace& steps) : steps_{steps} {
        int widest_caption = 0;
        for (std::size_t i = 0; i < steps.size(); ++i) {
            const yard_state shown = trains_after(i + 1);
            left_ = (std::max)(left_, first_wagon + length_of(shown.output) + gap);
            right_ = (std::max)(right_, first_wagon + length_of(shown.input) + gap);
            depth_ = (std::max)(depth_,
                                first_wagon + static_cast<int>(shown.stack.size()) * stack_pitch);
            for (const std::string& wagon : shown.stack) {
                left_ = (std::max)(left_, width_of(wagon) / 2);
                right_ = (std::max)(right_, width_of(wagon) / 2);
            }
            const int caption = caption_indent + text_width(action_words(steps[i])) + 2 * gap +
                                text_width(reason_words(steps, i)) * 5 / 6;
            widest_caption = (std::max)(widest_caption, caption);
        }
        const int spare = (std::max)(0, widest_caption - left_ - right_);
        left_ += spare / 2;
        right_ += spare - spare / 2;
    }

    [[nodiscard]] std::string draw() && {
        const int count = static_cast<int>(steps_.size());
        const int columns = std::clamp(page_width / panel_width(), 1, std::clamp(count, 1, 3));
        const int across = panel_width() + gutter;
        const int down = panel_height() + gutter;
        const int width = gutter + columns * across;
        begin_picture(width, heading + (count + columns - 1) / columns * down);
        draw_heading(width);
        for (int i = 0; i < count; ++i) {
            put("<g class=\"step\" transform=\"translate(% %)\">\n<use xlink:href=\"#yard\"/>\n",
                {gutter + i % columns * across + padding + left_,
                 heading + i / columns * down + headroom});
            draw_step(static_cast<std::size_t>(i));
            put("</g>\n");
        }
        put("</svg>\n");
        return std::move(out_);
    }

private:
    using train = std::vector<std::string>;

    static constexpr int page_width = 1280;
    static constexpr int heading = 56;
    static constexpr int gutter = 12;
    static constexpr int padding = 18;
    static constexpr int headroom = 78;
    static constexpr int caption_indent = 30;
    static constexpr int radius = 40;
    static constexpr int first_wagon = radius + 10;
    static constexpr int gap = 4;
    static constexpr int stack_pitch = 24 + gap;
    static constexpr int longest_train = 520;
    static constexpr std::size_t deepest_stack = 10;

    static constexpr std::string_view style = R"(<style>
text{font:15px "DejaVu Sans Mono",Menlo,Consolas,monospace;fill:#1f2933;white-space:pre}
.wagon text,.number{text-anchor:middle}
.wagon rect{stroke-width:1.5}
.input rect,.cause rect,.gone rect{fill:#fff;stroke:#616e7c}
.output rect{fill:#dcf3e4;stroke:#2f855a}
.stack rect{fill:#dceafb;stroke:#2b6cb0}
.moved rect{fill:#c8500a;stroke:#9c3d05}
.moved text,.number{fill:#fff;font-weight:bold}
.cause rect,.gone rect{stroke:#c8500a;stroke-width:2}
.gone rect{stroke-dasharray:4 3}
.action{font-weight:bold}
.heading text{font-size:20px}
.number{font-size:11px}
.reason,.label,.number{font-family:"Helvetica Neue",Arial,"DejaVu Sans",sans-serif}
.reason{font-size:13px;fill:#52606d;font-weight:normal}
.label{font-size:10px;letter-spacing:1px;fill:#6b7785}
.route{fill:none;stroke:#c8500a;stroke-width:4;stroke-linecap:round;marker-end:url(#tip)}
</style>
)";

    [[nodiscard]] static int text_width(std::string_view text) {
        return 9 * static_cast<int>(visible_width(text));
    }
    [[nodiscard]] static int width_of(std::string_view wagon) { return 15 + text_width(wagon); }
    [[nodiscard]] static int length_of(const train& wagons) {
        int length = 0;
        for (const std::string& wagon : wagons) {
            length += width_of(wagon) + gap;
        }
        return length;
    }

    [[nodiscard]] int panel_width() const noexcept { return left_ + right_ + 2 * padding; }
    [[nodiscard]] int panel_height() const noexcept { return headroom + depth_ + padding; }

    /// One wagon stands for all those that are too far from the junction to be drawn.
    static void shorten(train& wagons, std::size_t most) {
        std::size_t kept = 0;
        for (int length = 0; kept < wagons.size() && kept < most && length < longest_train;) {
            length += width_of(wagons[kept++]) + gap;
        }
        if (kept < wagons.size()) {
            wagons.resize(kept);
            wagons.emplace_back(ellipsis_mark);
        }
    }

    /// Each track's wagons, in order of their distance from the junction.
    [[nodiscard]] yard_state trains_after(std::size_t count) const {
        yard_state yard = steps_.after(count);
        std::ranges::reverse(yard.output);
        std::ranges::reverse(yard.stack);
        shorten(yard.input, yard.input.size());
        shorten(yard.output, yard.output.size());
        shorten(yard.stack, deepest_stack);
        return yard;
    }

    void put(std::string_view markup, std::initializer_list<int> numbers = {},
             std::string_view text = {}) {
        append_markup(out_, markup, numbers, text);
    }

    void begin_picture(int width, int height) {
        put(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")"
            R"( width="%" height="%" viewBox="0 0 % %" role="img">)"
            "\n<title>The shunting-yard algorithm, one panel a step</title>\n",
            {width, height, width, height});
        out_ += style;
        put(R"(<defs><marker id="tip" viewBox="0 0 10 10" refX="4" refY="5" markerWidth="3.5")"
            R"( markerHeight="3.5" orient="auto"><path d="M0 0 10 5 0 10z" fill="#c8500a"/>)"
            "</marker>\n<g id=\"yard\">\n");
        draw_yard();
        put("</g></defs>\n<rect width=\"%\" height=\"%\" rx=\"14\" fill=\"#eef1f4\"/>\n",
            {width, height});
    }

    void draw_heading(int width) {
        const auto columns = static_cast<std::size_t>(width / 12 - 6) / 2;
        put("<g class=\"heading\" transform=\"translate(% 36)\">\n", {width / 2});
        put("<text x=\"-30\" text-anchor=\"end\">$</text>\n", {},
            join_tokens(steps_.after(0).input, columns));
        put("<path class=\"route\" d=\"M-14 -7H7\"/>\n<text x=\"30\">$</text>\n</g>\n", {},
            join_tokens(steps_.after(steps_.size()).output, columns));
    }

    /// What every panel has: its card, the tracks and their names.
    void draw_yard() {
        put("<rect x=\"%\" y=\"%\" width=\"%\" height=\"%\" rx=\"8\" fill=\"#fff\" "
            "stroke=\"#d5dbe1\"/>\n",
            {-left_ - padding, -headroom, panel_width(), panel_height()});
        put(R"(<path fill="none" stroke="#e6dccd" stroke-width="18" stroke-dasharray="3 5" d=")");
        draw_tracks(0);
        put("\"/>\n<path fill=\"none\" stroke=\"#9aa5b1\" stroke-width=\"1.5\" d=\"");
        draw_tracks(-5);
        draw_tracks(5);
        put("\"/>\n<path stroke=\"#616e7c\" stroke-width=\"4\" stroke-linecap=\"round\" "
            "d=\"M-10 %h20\"/>\n",
            {depth_ + 2});
        put("<text class=\"label\" x=\"%\" y=\"-20\">OUTPUT</text>\n", {-left_});
        put("<text class=\"label\" x=\"%\" y=\"-20\" text-anchor=\"end\">INPUT</text>\n", {right_});
        put("<text class=\"label\" x=\"20\" y=\"%\">STACK</text>\n", {radius + 2});
    }

    /// Path data for the main line, the siding and the two curves, `offset` from their middle.
    void draw_tracks(int offset) {
        const int bend = radius - offset;
        put("M% %H%M% %V%", {-left_, offset, right_, offset, radius, depth_});
        put("M% %A% % 0 0 0 % %", {radius, offset, bend, bend, offset, radius});
        put("M% %A% % 0 0 1 % %", {-radius, offset, bend, bend, -offset, radius});
    }

    void draw_step(std::size_t index) {
        const trace_step& step = steps_[index];
        draw_caption(index);
        draw_route(step);
        const yard_state shown = trains_after(index + 1);
        const bool to_output = step.action == action::output || step.action == action::pop;
        // A function is popped after its closing bracket has gone, so no input token causes that.
        const bool has_cause = !consumes_token(step) && step.reason != reason::function;
        draw_train(shown.input, 1, has_cause ? "cause" : "input", "input");
        draw_train(shown.output, -1, to_output ? "moved" : "output", "output");
        int y = first_wagon + 12;
        for (const std::string& wagon : shown.stack) {
            const bool moved = step.action == action::push && &wagon == shown.stack.data();
            draw_wagon(wagon, 0, std::exchange(y, y + stack_pitch), moved ? "moved" : "stack");
        }
    }

    void draw_caption(std::size_t index) {
        put(R"(<rect x="%" y="-66" width="%" height="22" rx="11" fill="#323f4b"/>)",
            {-left_ - (index < 99 ? 0 : 5), index < 99 ? 22 : 32});
        put("<text class=\"number\" x=\"%\" y=\"-51\">%</text>\n",
            {-left_ + 11, static_cast<int>(index) + 1});
        put(R"(<text class="action" x="%" y="-50">$)", {-left_ + caption_indent},
            action_words(steps_[index]));
        put("<tspan class=\"reason\" dx=\"10\">$</tspan></text>\n", {},
            reason_words(steps_, index));
    }

    void draw_route(const trace_step& step) {
        if (step.action == action::output) {
            put("<path class=\"route\" d=\"M% 0H%\"/>\n", {radius + 4, -radius});
        } else if (step.reason == reason::implied_operator) {
            put("<path class=\"route\" d=\"M0 12V%\"/>\n", {radius}); // it was never in the input
        } else if (step.action == action::push) {
            put("<path class=\"route\" d=\"M% 0h-4A% % 0 0 0 0 %v1\"/>\n",
                {radius + 4, radius, radius, radius});
        } else if (step.action == action::pop) {
            put("<path class=\"route\" d=\"M0 %v-4A% % 0 0 0 % 0h-1\"/>\n",
                {radius + 4, radius, radius, -radius});
        } else {
            const bool pair = step.action == action::discard;
            draw_wagon(pair ? step.moved + " " + step.token : step.token, 0, 0, "gone");
        }
    }

    /// `side` is 1 for the right of the junction and -1 for the left. `first` and `rest` are the
    /// CSS classes of the wagons.
    void draw_train(const train& wagons, int side, std::string_view first, std::string_view rest) {
        int distance = first_wagon;
        for (const std::string& wagon : wagons) {
            draw_wagon(wagon, side * (distance + width_of(wagon) / 2), 0,
                       distance == first_wagon ? first : rest);
            distance += width_of(wagon) + gap;
        }
    }

    void draw_wagon(std::string_view text, int x, int y, std::string_view kind) {
        put(R"(<g class="wagon $"><rect x="%" y="%" width="%" height="24" rx="5"/>)",
            {x - width_of(text) / 2, y - 12, width_of(text)}, kind);
        put("<text x=\"%\" y=\"%\">$</text></g>\n", {x, y + 5}, text);
    }

    const trace& steps_;
    /// How far the tracks reach from the origin.
    int left_ = first_wagon + 50;
    int right_ = first_wagon + 50;
    int depth_ = first_wagon + stack_pitch;
    std::string out_;
};

} // namespace detail

/// A whole SVG document with one panel a step: the input on the right, the output on the left, and
/// the stack on the siding.
[[nodiscard]] inline std::string to_svg(const trace& steps) {
    return detail::railway{steps}.draw();
}

} // namespace shunt
