#pragma once

// Writes names, signs and literals in LaTeX, escaped so that none can be taken for a command.

#include <shunt/core/ascii.hpp>
#include <shunt/core/fractions.hpp>
#include <shunt/diagnose/visible_text.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

struct latex_glyph {
    std::string_view character;
    std::string_view command;
};

// clang-format off
inline constexpr auto greek_letters = std::to_array<latex_glyph>({
    {"α", "alpha"}, {"β", "beta"}, {"γ", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"}, {"ζ", "zeta"},
    {"η", "eta"}, {"θ", "theta"}, {"ι", "iota"}, {"κ", "kappa"}, {"λ", "lambda"}, {"μ", "mu"},
    {"ν", "nu"}, {"ξ", "xi"}, {"π", "pi"}, {"ρ", "rho"}, {"σ", "sigma"}, {"τ", "tau"},
    {"υ", "upsilon"}, {"φ", "phi"}, {"χ", "chi"}, {"ψ", "psi"}, {"ω", "omega"}, {"Γ", "Gamma"},
    {"Δ", "Delta"}, {"Θ", "Theta"}, {"Λ", "Lambda"}, {"Ξ", "Xi"}, {"Π", "Pi"}, {"Σ", "Sigma"},
    {"Φ", "Phi"}, {"Ψ", "Psi"}, {"Ω", "Omega"},
});

inline constexpr auto mathematical_signs = std::to_array<latex_glyph>({
    {"∞", "infty"}, {"¬", "lnot"}, {"∧", "land"}, {"∨", "lor"}, {"⊕", "oplus"}, {"⊗", "otimes"},
    {"→", "rightarrow"}, {"↔", "leftrightarrow"}, {"∪", "cup"}, {"∩", "cap"}, {"∈", "in"},
    {"×", "times"}, {"÷", "div"}, {"·", "cdot"}, {"∘", "circ"}, {"±", "pm"}, {"≤", "le"},
    {"≥", "ge"}, {"≠", "ne"}, {"≈", "approx"}, {"√", "surd"}, {"∅", "emptyset"},
    {"⌊", "lfloor"}, {"⌋", "rfloor"}, {"⌈", "lceil"}, {"⌉", "rceil"},
});

/// The characters that `\text` can show only by a command.
inline constexpr auto text_glyphs = std::to_array<latex_glyph>({
    {"\\", "textbackslash"}, {"^", "textasciicircum"}, {"~", "textasciitilde"}, {"<", "textless"},
    {">", "textgreater"}, {"|", "textbar"},
});
// clang-format on

/// The command, without its backslash, that draws this sign or Greek letter; or nothing.
[[nodiscard]] constexpr std::string_view latex_command(std::string_view text) noexcept {
    for (const latex_glyph& letter : greek_letters) {
        if (text == letter.character || text == letter.command) {
            return letter.command;
        }
    }
    for (const latex_glyph& sign : mathematical_signs) {
        if (text == sign.character) {
            return sign.command;
        }
    }
    return {};
}

[[nodiscard]] constexpr bool consists_of(std::string_view text, std::string_view allowed) noexcept {
    return !text.empty() && text.find_first_not_of(allowed) == std::string_view::npos;
}

inline void append_latex_character(std::string& out, char c) {
    for (const latex_glyph& glyph : text_glyphs) {
        if (glyph.character.front() == c) {
            out.append("\\").append(glyph.command).append("{}");
            return;
        }
    }
    out += consists_of({&c, 1}, "{}$&#%_ ") ? "\\" : "";
    out += c;
    out += consists_of({&c, 1}, "-`'!?") ? "{}" : ""; // or it could join a ligature
}

inline void append_latex_text(std::string& out, std::string_view text) {
    out += "\\text{";
    for (const char c : visible_copy(text)) {
        append_latex_character(out, c);
    }
    out += '}';
}

/// A word of ASCII letters and digits is set by `font`, such as `\mathit`, and any other as text.
inline void append_latex_word(std::string& out, std::string_view word, std::string_view font) {
    bool is_ascii_word = !word.empty() && is_letter(word.front());
    for (const char c : word) {
        is_ascii_word = is_ascii_word && (is_letter(c) || is_digit(c));
    }
    if (!is_ascii_word) {
        append_latex_text(out, word);
    } else if (word.size() == 1) {
        out += word;
    } else {
        out.append(font).append("{").append(word).append("}");
    }
}

inline void append_latex_sign(std::string& out, std::string_view sign) {
    if (const std::string_view command = latex_command(sign); !command.empty()) {
        out.append("\\").append(command);
    } else if (consists_of(sign, "+-*/<>=!?:,;.|()[]")) {
        out += sign;
    } else {
        append_latex_text(out, sign);
    }
}

/// Where the `e` of a literal such as `1.5e-3` is, or `npos`.
[[nodiscard]] constexpr std::size_t find_exponent_mark(std::string_view literal) noexcept {
    const std::size_t mark = literal.find_first_of("eE");
    const bool scientific = mark != std::string_view::npos &&
                            consists_of(literal.substr(0, mark), "0123456789._") &&
                            consists_of(literal.substr(mark + 1), "0123456789+-_");
    return scientific ? mark : std::string_view::npos;
}

inline void append_latex_digits(std::string& out, std::string_view digits) {
    for (const char c : digits) {
        out += c == '_' ? "\\," : std::string_view{&c, 1};
    }
}

inline void append_latex_literal(std::string& out, std::string_view literal) {
    if (const std::size_t mark = find_exponent_mark(literal); mark != std::string_view::npos) {
        append_latex_digits(out, literal.substr(0, mark));
        out += " \\times 10^{";
        append_latex_digits(out, literal.substr(mark + (literal[mark + 1] == '+' ? 2 : 1)));
        out += '}';
    } else if (consists_of(literal, "0123456789._")) {
        append_latex_digits(out, literal);
    } else if (const vulgar_fraction part = trailing_fraction(literal);
               !part.character.empty() &&
               literal.find_first_not_of("0123456789") == literal.size() - part.character.size()) {
        out.append(literal.substr(0, literal.size() - part.character.size())).append("\\tfrac{");
        out.append(part.numerator).append("}{").append(part.denominator).append("}");
    } else {
        append_latex_text(out, literal);
    }
}

} // namespace shunt::detail
