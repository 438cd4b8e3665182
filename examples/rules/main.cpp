// A filter language with members, indexing, lists and strings, over values like those of JSON.

#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace {

struct list;
struct object;
using value =
    std::variant<bool, double, std::string, std::shared_ptr<list>, std::shared_ptr<object>>;
struct list {
    std::vector<value> items;
};
struct object {
    std::map<std::string, value> members;
};
using outcome = shunt::result<value>;

outcome refuse(std::string_view why) {
    return shunt::error{.code = shunt::errc::out_of_domain, .hint = why};
}

/// Calls `Function` if the operands hold an `A` and a `B`.
template <class A, class B, auto Function>
struct on {
    outcome operator()(const value& a, const value& b) const {
        const bool fit = std::holds_alternative<A>(a) && std::holds_alternative<B>(b);
        return fit ? outcome{Function(std::get<A>(a), std::get<B>(b))}
                   : refuse("the types do not fit");
    }
};

/// `&&` and `||`: the right side is not evaluated if the left one is `Decisive`.
template <bool Decisive, auto Function>
struct lazy : on<bool, bool, Function> {
    [[nodiscard]] bool needs(std::span<const value> left) const {
        return left[0] != value{Decisive};
    }
};

outcome member_of(const std::shared_ptr<object>& owner, const std::string& name) {
    return owner->members.contains(name) ? owner->members.at(name) : refuse("no such member");
}

outcome item_of(const std::shared_ptr<list>& owner, double at) {
    const bool exists =
        at >= 0 && at < static_cast<double>(owner->items.size()) && at == std::floor(at);
    return exists ? owner->items[static_cast<std::size_t>(at)] : refuse("no such item");
}

outcome is_in(const value& sought, const value& among) {
    const auto* const found = std::get_if<std::shared_ptr<list>>(&among);
    return found != nullptr ? value{std::ranges::count((*found)->items, sought) > 0}
                            : refuse("in needs a list");
}

value make_list(std::span<const value> items) {
    return std::make_shared<list>(list{{items.begin(), items.end()}});
}

struct rules {
    static constexpr auto operators = shunt::table{
        shunt::infix("||", 1, shunt::left, lazy<true, std::logical_or{}>{}),
        shunt::infix("&&", 2, shunt::left, lazy<false, std::logical_and{}>{}),
        shunt::infix("==", 3, shunt::non_associative, std::equal_to<value>{}),
        shunt::infix("<", 3, shunt::non_associative, on<double, double, std::less{}>{}),
        shunt::infix(">=", 3, shunt::non_associative, on<double, double, std::greater_equal{}>{}),
        shunt::infix("in", 3, shunt::non_associative, is_in),
        shunt::member(".", 4, on<std::shared_ptr<object>, std::string, member_of>{}),
        shunt::subscript("[", "]", 4, on<std::shared_ptr<list>, double, item_of>{}).named("at"),
        shunt::list_of("[", "]", make_list).named("list"),
    };

    static constexpr shunt::literal_match scan_literal(std::string_view rest) {
        if (!rest.starts_with('"')) {
            return {};
        }
        const std::size_t closing = rest.find('"', 1);
        return closing < rest.size()
                   ? shunt::literal_match{closing + 1}
                   : shunt::literal_match{rest.size(), shunt::errc::unclosed_quote};
    }

    /// Reads strings, and leaves numbers to the library.
    static std::optional<outcome> read_literal(std::string_view text) {
        if (!text.starts_with('"')) {
            return std::nullopt;
        }
        return value{std::string{text.substr(1, text.size() - 2)}};
    }
};

} // namespace

int main(int argc, char** argv) {
    using namespace std::string_literals;
    shunt::environment<value> request;
    request.constant("user", std::make_shared<object>(object{{{"age", 34.0}, {"name", "Ann"s}}}))
        .constant("tags", make_list(std::vector<value>{"x"s, "y"s}))
        .constant("country", "fr"s);

    std::vector<std::string_view> filters(argv + 1, argv + argc);
    if (filters.empty()) {
        filters = {R"(user.age >= 18 && tags[0] == "x" && country in ["de", "fr"])",
                   "user.name in [] || user.age < 18", "tags[2] == 1", "tags 0"};
    }
    for (const std::string_view text : filters) {
        const outcome kept = shunt::evaluate<value, rules>(text, request);
        if (kept) {
            std::cout << text << (*kept == value{true} ? ": kept\n" : ": dropped\n");
        } else {
            std::cout << shunt::describe(kept.error(), text) << '\n';
        }
    }
}
