// JOBS is the name that this file's function has for the library that it is built against.

#include "muparser/contestant.hpp"

#include <muParser.h>

#include <cmath>
#include <memory>
#include <numbers>
#include <vector>

namespace bench {
namespace {

/// `address_of` gives the address of the variable with an index.
template <class Addresses>
void define_names(mu::Parser& parser, const respelled& own, Addresses address_of) {
    std::size_t index = 0;
    for (const auto* const names : {&own.names, &own.locals}) {
        for (const std::string& name : *names) {
            parser.DefineVar(name, address_of(index++));
        }
    }
    parser.DefineConst("e", std::numbers::e);
    parser.DefineConst("pi", std::numbers::pi);
    parser.DefineFun("rand", host_random, false);
    parser.DefineFun("heaviside", heaviside);
    parser.DefineFun("floor", [](double x) { return std::floor(x); });
    parser.DefineFun("erfc", [](double x) { return std::erfc(x); });
    parser.DefineFun("choose", [](double test, double a, double b) { return test != 0 ? a : b; });
    parser.SetExpr(own.text);
}

struct scalar_host {
    scalar_host(const formula& source, const respelled& own) : live{source} {
        define_names(parser, own, [this](std::size_t index) { return &live.values.at(index); });
    }

    live_inputs live;
    mu::Parser parser;
};

struct bulk_host {
    bulk_host(const formula& source, const respelled& own)
        : columns(own.names.size() + own.locals.size()) {
        for (std::size_t i = 0; i < columns.size(); ++i) {
            for (std::size_t row = 0; row < bulk_rows; ++row) {
                columns[i].push_back(i < changing_count ? source.rows[row % row_count][i]
                                                        : source.values.at(i));
            }
        }
        define_names(parser, own, [this](std::size_t index) { return columns[index].data(); });
    }

    double run() {
        parser.Eval(results.data(), static_cast<int>(bulk_rows));
        return results.front() + results.back();
    }

    std::vector<std::vector<double>> columns;
    std::vector<double> results = std::vector<double>(bulk_rows);
    mu::Parser parser;
};

} // namespace

std::optional<muparser_jobs> JOBS(const formula& source, const respelled& own) {
    const auto host = std::make_shared<scalar_host>(source, own);
    try {
        host->parser.Eval();
    } catch (const mu::ParserError&) {
        return std::nullopt;
    }
    return muparser_jobs{
        [host] {
            return run_batch(host->live, [&parser = host->parser] { return parser.Eval(); });
        },
        [host, text = own.text] {
            host->parser.SetExpr(text);
            return host->parser.Eval();
        },
        [arrays = std::make_shared<bulk_host>(source, own)] { return arrays->run(); }};
}

} // namespace bench
