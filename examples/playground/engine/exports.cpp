// The two functions that the page's worker calls. It passes a command as a list of words:
//
//     glossary      GRAMMAR
//     analyse|plot  GRAMMAR TEXT CURSOR ALONG FROM TO [NAME VALUE]...

#include "describe.hpp"
#include "json.hpp"
#include "session.hpp"

#include <shunt/c.hpp>
#include <shunt/sql.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace {

using playground::json;
using word_list = std::vector<std::string>;

/// What lives from one call to the next.
struct exchange {
    word_list words;
    std::string answer;
};

exchange& shared() {
    static exchange only;
    return only;
}

double number(const std::string& word) {
    return shunt::evaluate(word).value_or(0.0);
}

playground::request read_request(const word_list& words) {
    playground::request wanted{.text = words[2],
                               .cursor = static_cast<std::size_t>(number(words[3])),
                               .along = words[4],
                               .from = number(words[5]),
                               .to = number(words[6]),
                               .fields = {}};
    for (std::size_t i = 7; i + 1 < words.size(); i += 2) {
        wanted.fields[words[i]] = words[i + 1];
    }
    return wanted;
}

template <shunt::grammar G, shunt::value_like T>
json run(const word_list& words) {
    if (words[0] == "glossary") {
        return json::array(shunt::glossary<G>(shunt::environment<T>{}),
                           [](const auto& entry) { return playground::to_json(entry); });
    }
    const playground::request wanted = read_request(words);
    playground::session<G, T> work{wanted};
    if constexpr (std::floating_point<T>) {
        if (words[0] == "plot") {
            return work.plot();
        }
    }
    return work.analyse();
}

json run(const word_list& words) {
    if (words[1] == "c") {
        return run<shunt::grammars::c, std::int64_t>(words);
    }
    return words[1] == "sql" ? run<shunt::grammars::sql, shunt::sql::value>(words)
                             : run<shunt::grammars::math, double>(words);
}

} // namespace

/// Adds a word of `size` bytes to the next command, and returns where to write it.
[[clang::export_name("add_word")]] char* add_word(std::size_t size) {
    return shared().words.emplace_back(size, '\0').data();
}

/// Runs the command. Its answer is JSON that ends in a NUL, and is valid until the next command.
[[clang::export_name("run_command")]] const char* run_command() {
    shared().answer = run(shared().words).text();
    shared().words.clear();
    return shared().answer.c_str();
}
