#include "peers/peer.hpp"

#include <exprtk.hpp>

#include <numbers>

namespace bench {
namespace {

class exprtk_peer final : public peer {
public:
    exprtk_peer() {
        for (std::size_t i = 0; i < variable_count; ++i) {
            symbols_.add_variable(std::string{variable_names[i]}, live_[i]);
        }
        symbols_.add_constant("e", std::numbers::e);
        symbols_.add_constant("pi", std::numbers::pi);
    }

    std::function<double()> prepare(const std::string& text) override {
        exprtk::expression<double> expression;
        expression.register_symbol_table(symbols_);
        if (!parser_.compile(text, expression)) {
            return {};
        }
        return [this, expression] { return run_batch(live_, [&] { return expression.value(); }); };
    }

    double compile(const std::string& text, bool evaluate) override {
        exprtk::expression<double> expression;
        expression.register_symbol_table(symbols_);
        live_ = first_inputs;
        return parser_.compile(text, expression) && evaluate ? expression.value() : 0;
    }

private:
    alignas(64) inputs live_ = first_inputs;
    exprtk::symbol_table<double> symbols_;
    exprtk::parser<double> parser_;
};

} // namespace

std::unique_ptr<peer> make_exprtk() {
    return std::make_unique<exprtk_peer>();
}

} // namespace bench
