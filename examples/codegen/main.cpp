// The core inside a compiler, which parses statements itself. For each expression its own lexer
// feeds the core, and its own sink emits three-address code. No tree is built.

#include <shunt/diagnostics.hpp>
#include <shunt/parse.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

struct language {
    static constexpr auto operators = shunt::table{
        shunt::infix("+", 2, shunt::left),  shunt::infix("-", 2, shunt::left),
        shunt::infix("*", 3, shunt::left),  shunt::infix("/", 3, shunt::left),
        shunt::prefix("-", 4).named("neg"),
    };
};

/// To the core, a semicolon is the end of the input.
class lexer {
public:
    explicit lexer(std::string_view source) : source_{source} {}

    /// Moves on to the next statement, if there is one.
    bool begin_statement() {
        at_ = end_of_run(" \n;");
        return at_ < source_.size();
    }

    shunt::token next() {
        constexpr std::string_view word =
            "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
        at_ = end_of_run(" \n");
        if (at_ == source_.size() || source_[at_] == ';') {
            return take(shunt::token_kind::end, at_);
        }
        if (const std::size_t end = end_of_run(word.substr(0, 10)); end > at_) {
            return take(shunt::token_kind::literal, end);
        }
        if (const std::size_t end = end_of_run(word); end > at_) {
            return take(shunt::token_kind::name, end);
        }
        return take(shunt::token_kind::symbol, at_ + (source_.substr(at_, 2) == ":=" ? 2 : 1));
    }

private:
    [[nodiscard]] std::size_t end_of_run(std::string_view characters) const {
        return (std::min)(source_.find_first_not_of(characters, at_), source_.size());
    }

    shunt::token take(shunt::token_kind kind, std::size_t end) {
        const shunt::source_span span{static_cast<std::uint32_t>(at_),
                                      static_cast<std::uint32_t>(end - at_)};
        at_ = end;
        return {kind, source_.substr(span.offset, span.length), span};
    }

    std::string_view source_;
    std::size_t at_ = 0;
};

/// Nodes come in postfix order, so a stack of the places that hold values is all that it needs.
class emitter {
public:
    void push(const shunt::node& item) {
        const std::vector<std::string> operands(
            places_.end() - static_cast<std::ptrdiff_t>(item.arity), places_.end());
        places_.resize(places_.size() - item.arity);
        places_.push_back(emit(item, operands));
    }

    void store(std::string_view variable) {
        std::cout << variable << " = " << places_.back() << '\n';
        places_.pop_back();
    }

private:
    /// Returns the place that holds the node's value.
    std::string emit(const shunt::node& item, const std::vector<std::string>& operands) {
        if (item.kind == shunt::node_kind::literal || item.kind == shunt::node_kind::name) {
            return std::string{item.text};
        }
        std::string temporary = '%' + std::to_string(++temporaries_);
        if (item.kind == shunt::node_kind::call) {
            for (const std::string& argument : operands) {
                std::cout << "param " << argument << '\n';
            }
            std::cout << temporary << " = call " << item.text << ", " << item.arity << '\n';
        } else {
            std::cout << temporary << " = " << (item.arity == 2 ? operands[0] + ' ' : "")
                      << item.text << ' ' << operands.back() << '\n';
        }
        return temporary;
    }

    std::vector<std::string> places_;
    int temporaries_ = 0;
};

} // namespace

int main(int argc, char** argv) {
    const std::string_view source =
        argc > 1 ? argv[1] : "d := b*b - 4*a*c;\nx := (-b + sqrt(d)) / (2*a);";
    lexer input{source};
    emitter output;
    while (input.begin_statement()) {
        const shunt::token target = input.next();
        if (target.kind != shunt::token_kind::name || input.next().text != ":=") {
            std::cerr << "byte " << target.span.offset << ": a statement starts with NAME :=\n";
            return 1;
        }
        if (const shunt::result<void> parsed = shunt::parse<language>(input, output); !parsed) {
            std::cerr << shunt::describe(parsed.error(), source) << '\n';
            return 1;
        }
        output.store(target.text);
    }
}
