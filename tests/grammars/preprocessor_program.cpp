// Usage: preprocessor_program HEADER_FOLDER ACCEPTED.c REFUSED.c
// Evaluates seeded conditions, and those of the headers in a folder, with the preprocessor grammar.
// ACCEPTED.c preprocesses without an error only if the C compiler gives each the same value and
// type. REFUSED.c holds the conditions that the grammar refuses, which the compiler must refuse
// too.

#include "grammars/random_phrases.hpp"

#include <shunt/preprocessor.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <random>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

using shunt::preprocessor::value;

/// The text after `#if` or `#elif`, if that is what the line is.
std::optional<std::string> condition_in(const std::string& line) {
    const std::size_t hash = line.find_first_not_of(" \t");
    if (hash == std::string::npos || line[hash] != '#') {
        return {};
    }
    const std::size_t begin = line.find_first_not_of(" \t", hash + 1);
    const std::size_t end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz", begin);
    if (end == std::string::npos) {
        return {};
    }
    const std::string directive = line.substr(begin, end - begin);
    if (directive != "if" && directive != "elif") {
        return {};
    }
    // A comment may go on past the line, and a line comment would swallow what is printed after it.
    const std::string text = line.substr(end, line.find("//", end) - end);
    const std::size_t comment = text.rfind("/*");
    return text.find("*/", comment) == std::string::npos ? text.substr(0, comment) : text;
}

std::set<std::string> conditions_under(const std::filesystem::path& folder) {
    std::set<std::string> found;
    for (const auto& file : std::filesystem::recursive_directory_iterator{folder}) {
        std::ifstream header{file.path().extension() == ".h" ? file.path() : ""};
        std::string joined;
        for (std::string line; std::getline(header, line);) {
            joined.append(line, 0, line.find('\r'));
            if (joined.ends_with('\\')) {
                joined.pop_back();
                continue;
            }
            if (const std::optional<std::string> text = condition_in(joined)) {
                found.insert(*text);
            }
            joined.clear();
        }
    }
    return found;
}

/// A condition whose names have a prefix, so that none of them is a macro of the compiler's own.
struct condition {
    std::string text;
    std::set<std::string> names;

    explicit condition(std::string_view original) {
        constexpr std::string_view word_characters =
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz'\\";
        while (!original.empty()) {
            std::string word{original.substr(0, original.find_first_not_of(word_characters))};
            const bool is_name = !word.empty() && word[0] > '9' && word != "defined" &&
                                 word.find('\'') == std::string::npos;
            word = word.empty() ? original.substr(0, 1) : word;
            original.remove_prefix(word.size());
            text += is_name ? *names.insert("M_" + word).first : word;
        }
    }
};

std::string literal(const value& number) {
    return number.is_unsigned() || number.as_signed() >= 0
               ? to_string(number) + (number.is_unsigned() ? "U" : "")
               : "(" + std::to_string(number.as_signed() + 1) + " - 1)";
}

class case_writer {
public:
    int accepted_count = 0;
    int refused_count = 0;

    case_writer(const char* accepted, const char* refused)
        : accepted_{accepted}, refused_{refused} {}

    /// Each name is a macro with a chance of `halves` in two.
    void write(const condition& tested, unsigned halves) {
        constexpr std::array<value, 8> samples{0, 1, 2, 7, -1, 1U, 201'112, UINT64_MAX};
        std::vector<shunt::binding<value>> macros;
        std::string lines;
        for (const std::string& name : tested.names) {
            lines += "#undef " + name + '\n';
            if (random_() % 2 < halves) {
                const value sample = samples[random_() % samples.size()];
                macros.emplace_back(name, sample);
                lines += "#define " + name + ' ' + literal(sample) + '\n';
            }
        }
        const auto outcome =
            shunt::evaluate<value, shunt::grammars::preprocessor>(tested.text, macros);
        if (outcome) {
            accepted_ << lines << "#if (" << tested.text << ") != " << literal(*outcome) << " || (("
                      << tested.text << ") * 0 - 1 > 0) != " << outcome->is_unsigned()
                      << "\n#error\n#endif\n";
            ++accepted_count;
        } else if (must_be_diagnosed(outcome.error().code)) {
            refused_ << lines << "#if " << tested.text << "\n#endif\n";
            ++refused_count;
        }
    }

private:
    /// Compilers give some overflows and undefined shifts a value without a word.
    static bool must_be_diagnosed(shunt::errc code) {
        return code != shunt::errc::out_of_domain && code != shunt::errc::overflow;
    }

    std::ofstream accepted_;
    std::ofstream refused_;
    std::mt19937 random_{1};
};

} // namespace

int main(int argc, char** argv) try {
    const std::span<char* const> arguments{argv, static_cast<std::size_t>(argc)};
    if (arguments.size() != 4) {
        return 2;
    }
    case_writer cases{arguments[2], arguments[3]};
    phrases::generator seeded = phrases::preprocessor_conditions(9);
    constexpr int seeded_count = 4000;
    for (int i = 0; i < seeded_count; ++i) {
        cases.write(condition{seeded.next(8)}, 1);
    }
    const bool mostly_accepted = cases.accepted_count > seeded_count / 2;
    const std::set<std::string> real = conditions_under(arguments[1]);
    for (const std::string& text : real) {
        const condition renamed{text};
        for (const unsigned halves : {0U, 1U, 2U}) {
            cases.write(renamed, halves);
        }
    }
    std::cerr << real.size() << " conditions in headers; " << cases.accepted_count
              << " cases have a value, and " << cases.refused_count << " are refused\n";
    std::cout << cases.refused_count;
    return mostly_accepted && !real.empty() ? 0 : 1;
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
