// ExprTk as a peer.

#include "peers/peer.hpp"

#include <exprtk.hpp>

#include <numbers>

namespace bench {
namespace {

class exprtk_peer final : public peer {
public:
    jobs prepare(const formula& source) override {
        const respelled own = for_exprtk(source);
        const auto live = std::make_shared<live_inputs>(source);
        exprtk::symbol_table<double> symbols;
        for (std::size_t i = 0; i < own.names.size(); ++i) {
            symbols.add_variable(own.names[i], live->values[i]);
        }
        symbols.add_constant("e", std::numbers::e);
        symbols.add_constant("pi", std::numbers::pi);
        symbols.add_function("rand", host_random);
        symbols.add_function("heaviside", heaviside);

        exprtk::expression<double> expression;
        expression.register_symbol_table(symbols);
        if (!parser_.compile(own.text, expression)) {
            return {};
        }
        const auto from_text = [&](bool evaluate) {
            return [this, live, symbols, text = own.text, evaluate]() mutable {
                exprtk::expression<double> fresh;
                fresh.register_symbol_table(symbols);
                return parser_.compile(text, fresh) && evaluate ? fresh.value() : live->values[0];
            };
        };
        return {[live, expression] { return run_batch(*live, [&] { return expression.value(); }); },
                from_text(false), from_text(true)};
    }

private:
    exprtk::parser<double> parser_;
};

} // namespace

std::unique_ptr<peer> make_exprtk() {
    return std::make_unique<exprtk_peer>();
}

} // namespace bench
