#pragma once

// One muparser expression as a shunt tree, with the calls that it makes and the memory they use.

#include <shunt/compat/muparser/meanings.hpp>
#include <shunt/compile.hpp>
#include <shunt/trees.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

/// How a compiled expression finds its variables.
enum class addressing : std::uint8_t {
    direct,  ///< At their addresses.
    columns, ///< As parameters, for `evaluate_columns`.
    rows,    ///< In copies, which `run_state::move_to_row` fills.
};

/// What a compiled expression reads and writes, apart from the program's variables.
struct run_state {
    /// The values of a list of expressions.
    std::vector<double> results;
    /// For `addressing::rows`: by the address of each variable's array, its value in this row.
    std::map<double*, double> copies;
    int row = 0;

    void move_to_row(int next) noexcept {
        row = next;
        for (auto& [column, copy] : copies) {
            copy = column[row];
        }
    }
};

/// Takes the steps of an expression in postfix order. `state` must outlive what `compile` gives.
template <grammar Meanings = meanings>
class program_writer {
public:
    program_writer(addressing mode, run_state& state) noexcept : mode_{mode}, state_{state} {}

    [[nodiscard]] addressing mode() const noexcept { return mode_; }

    void value(double fixed) { write(node_kind::literal, no_symbol, 0, bytes_of(fixed)); }

    void variable(double* address) {
        double* const place = place_of(address);
        write(node_kind::name, no_symbol, 0, bytes_of(place));
    }

    void operation(symbol_id symbol, std::size_t count) {
        write(node_kind::operation, symbol, count, {});
    }

    /// Its two operands are the variable's old value and its new one.
    void assignment(double* address) {
        call(2, purity::impure,
             [address, place = place_of(address), &row = state_.row](
                 std::span<const double> values) { return address[row] = *place = values[1]; });
    }

    /// Keeps `count` values in `run_state::results`, and gives the last.
    void list(std::size_t count) {
        state_.results.resize(count);
        call(count, purity::impure, [&results = state_.results](std::span<const double> values) {
            std::ranges::copy(values, results.begin());
            return values.back();
        });
    }

    /// `text` is the string that a string function takes before its `count` numbers.
    void callback(const mu::ParserCallback& function, std::size_t count, purity kind,
                  const mu::string_type& text) {
        if (!call_directly<1>(function, kind) && !call_directly<2>(function, kind) &&
            !call_directly<3>(function, kind)) {
            call(count, kind, [function, text, &row = state_.row](std::span<const double> values) {
                return function({values, text.c_str(), row});
            });
        }
    }

    [[nodiscard]] expression<double> compile() {
        if (mode_ != addressing::columns) {
            calls_.resolver([](std::string_view name) { return from_bytes<double*>(name); });
        }
        const auto tree = tree_.finish();
        return shunt::compile<double>(tree.value(), find_variables, calls_).value();
    }

private:
    [[nodiscard]] double* place_of(double* address) {
        return mode_ == addressing::rows ? &state_.copies[address] : address;
    }

    /// Calls a function of `Count` numbers without its `ParserCallback`, saving an indirect call.
    template <std::size_t Count>
    bool call_directly(const mu::ParserCallback& function, purity kind) {
        const auto plain = function.as_plain<Count>();
        if (plain != nullptr) {
            calls_.function(write_call(Count), plain, kind);
        }
        return plain != nullptr;
    }

    template <span_function<double> Callable>
    void call(std::size_t count, purity kind, Callable callable) {
        calls_.function(write_call(count), static_cast<std::uint32_t>(count), std::move(callable),
                        kind);
    }

    /// Gives the call's name. Each call has its own, since muparser never merges two equal calls.
    [[nodiscard]] std::string write_call(std::size_t count) {
        std::string name = std::to_string(call_count_++);
        write(node_kind::call, no_symbol, count, name);
        return name;
    }

    void write(node_kind kind, symbol_id symbol, std::size_t count, std::string_view text) {
        tree_.push({kind, builtin::none, symbol, static_cast<std::uint32_t>(count), text, {}, {}});
    }

    addressing mode_;
    run_state& state_;
    basic_tree_builder<Meanings, small_storage> tree_;
    environment<double> calls_;
    std::size_t call_count_ = 0;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
