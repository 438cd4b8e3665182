#include "peers.hpp"

#include "harness.hpp"

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <random>
#include <string>

#ifdef SHUNT_HAVE_MUPARSER
#include <dlfcn.h>
#include <muParser.h>
#endif

namespace bench {

table::table(std::size_t row_count)
    : rows{row_count}, x(rows), y(rows), z(rows), out(rows), wanted(rows) {
    std::mt19937_64 engine{1};
    std::uniform_real_distribution<double> unit;
    for (std::size_t row = 0; row < rows; ++row) {
        x[row] = 4 * unit(engine) - 2;
        y[row] = 4 * unit(engine) - 2;
        z[row] = 2 * unit(engine) + 0.5;
    }
}

std::function<void()> muparser_bulk([[maybe_unused]] const formula& which,
                                    [[maybe_unused]] table& data) {
#ifdef SHUNT_HAVE_MUPARSER
    // If muparser was built with OpenMP, bulk mode takes every core unless it is told otherwise.
    if (void* const limit = dlsym(RTLD_DEFAULT, "omp_set_num_threads")) {
        reinterpret_cast<void (*)(int)>(limit)(1);
    }
    const auto parser = std::make_shared<mu::Parser>();
    parser->DefineVar("x", data.x.data());
    parser->DefineVar("y", data.y.data());
    parser->DefineVar("z", data.z.data());
    parser->SetExpr(which.text);
    return [parser, &data] { parser->Eval(data.out.data(), static_cast<int>(data.rows)); };
#else
    return {};
#endif
}

std::vector<numexpr_result> time_numexpr([[maybe_unused]] const table& data) {
    std::vector<numexpr_result> results;
#ifdef SHUNT_NUMEXPR_COMMAND
    const std::filesystem::path input = std::filesystem::temp_directory_path() /
                                        ("bench_columns_" + std::to_string(std::random_device{}()));
    {
        std::ofstream file{input, std::ios::binary};
        for (const std::vector<double>* column : {&data.x, &data.y, &data.z}) {
            file.write(reinterpret_cast<const char*>(column->data()),
                       static_cast<std::streamsize>(data.rows * sizeof(double)));
        }
    }
    std::string command = SHUNT_NUMEXPR_COMMAND " '" + input.string() + "' " +
                          std::to_string(data.rows) + (data.rows < 100'000 ? " 0.005" : " 0.05");
    for (const formula& each : formulas()) {
        command += std::string{" '"} + (each.for_numexpr == nullptr ? each.text : each.for_numexpr);
        command += "'";
    }
    if (std::FILE* const printed = popen(command.c_str(), "r")) {
        for (numexpr_result next{};
             std::fscanf(printed, "%lf %lf", &next.seconds, &next.absolute_sum) == 2;) {
            results.push_back(next);
        }
        pclose(printed);
    }
    std::filesystem::remove(input);
    require(results.size() == formulas().size(), "numexpr gave no times");
#endif
    return results;
}

} // namespace bench
