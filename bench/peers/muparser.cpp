#include "peers/peer.hpp"

#include <muParser.h>

#include <numbers>

namespace bench {
namespace {

class muparser_peer final : public peer {
public:
    muparser_peer() {
        for (std::size_t i = 0; i < variable_count; ++i) {
            parser_.DefineVar(std::string{variable_names[i]}, &live_[i]);
        }
        parser_.DefineConst("e", std::numbers::e);
        parser_.DefineConst("pi", std::numbers::pi);
    }

    std::function<double()> prepare(const std::string& text) override {
        try {
            mu::Parser own = parser_;
            own.SetExpr(text);
            own.Eval();
            return [this, own] { return run_batch(live_, [&] { return own.Eval(); }); };
        } catch (const mu::ParserError&) {
            return {};
        }
    }

    /// muparser compiles at the first evaluation.
    double compile(const std::string& text, bool /*evaluate*/) override {
        live_ = first_inputs;
        parser_.SetExpr(text);
        return parser_.Eval();
    }

private:
    alignas(64) inputs live_ = first_inputs;
    mu::Parser parser_;
};

} // namespace

std::unique_ptr<peer> make_muparser() {
    return std::make_unique<muparser_peer>();
}

} // namespace bench
