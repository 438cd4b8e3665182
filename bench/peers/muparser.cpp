// muparser as a peer.

#include "peers/peer.hpp"

#include <muParser.h>

#include <cmath>
#include <numbers>

namespace bench {
namespace {

/// A parser with the variables that it reads.
struct bound_parser {
    bound_parser(const formula& source, const respelled& own) : live{source} {
        for (std::size_t i = 0; i < own.names.size(); ++i) {
            parser.DefineVar(own.names[i], &live.values[i]);
        }
        for (std::size_t i = 0; i < own.locals.size(); ++i) {
            parser.DefineVar(own.locals[i], &live.values[own.names.size() + i]);
        }
        parser.DefineConst("e", std::numbers::e);
        parser.DefineConst("pi", std::numbers::pi);
        parser.DefineFun("rand", host_random, false);
        parser.DefineFun("heaviside", heaviside);
        parser.DefineFun("floor", +[](double x) { return std::floor(x); });
        parser.DefineFun("erfc", +[](double x) { return std::erfc(x); });
    }

    live_inputs live;
    mu::Parser parser;
};

class muparser_peer final : public peer {
public:
    jobs prepare(const formula& source) override {
        const respelled own = for_muparser(source);
        const auto bound = std::make_shared<bound_parser>(source, own);
        // muparser compiles at the first evaluation.
        const auto from_text = [bound, text = own.text] {
            bound->parser.SetExpr(text);
            return bound->parser.Eval();
        };
        try {
            from_text();
        } catch (const mu::ParserError&) {
            return {};
        }
        return {[bound] { return run_batch(bound->live, [&] { return bound->parser.Eval(); }); },
                from_text, from_text};
    }
};

} // namespace

std::unique_ptr<peer> make_muparser() {
    return std::make_unique<muparser_peer>();
}

} // namespace bench
