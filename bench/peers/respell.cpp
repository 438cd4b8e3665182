// Respells a formula for another library, changing only what that library needs changed.

#include "peers/peer.hpp"
#include "tokens.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

namespace bench {
namespace {

using dictionary = std::map<std::string, std::string>;

std::string translated(const std::string& token, const dictionary& spellings) {
    const auto found = spellings.find(token);
    return found == spellings.end() ? token : found->second;
}

std::string lower_case(std::string name) {
    std::ranges::transform(name, name.begin(),
                           [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return name;
}

} // namespace

respelled for_exprtk(const formula& source) {
    // & and | are its operators that skip the right operand.
    dictionary spellings{{"**", "^"}, {"&&", "&"}, {"||", "|"}, {"ln", "log"}, {"=", ":="}};
    respelled made;
    // It ignores the case of names, so T and t must be told apart.
    std::set<std::string> taken{"e", "pi"};
    for (const std::string& name : source.names) {
        std::string own = name;
        while (!taken.insert(lower_case(own)).second) {
            own += '_';
        }
        spellings[name] = own;
        made.names.push_back(own);
    }
    const tokens all = split(source.text);
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (is_name(all[i]) && token_after(all, i) == "=") {
            made.text += "var ";
            made.locals.push_back(all[i]);
        }
        made.text += translated(all[i], spellings);
    }
    return made;
}

respelled for_muparser(const formula& source) {
    const dictionary spellings{{"**", "^"},   {"&", "&&"},  {"|", "||"},
                               {"and", "&&"}, {"or", "||"}, {";", ","}};
    respelled made{"", source.names, {}};
    // It has no `if`, so the commas of one become ? and :. For each open bracket, these are what
    // its remaining commas turn into.
    std::vector<std::string> separators;
    std::string previous;
    const tokens all = split(source.text);
    for (std::size_t i = 0; i < all.size(); ++i) {
        std::string token = translated(all[i], spellings);
        if (token == "(") {
            separators.emplace_back(previous == "if" ? "?:" : "");
        } else if (token == ")") {
            separators.pop_back();
        } else if (token == "," && !separators.empty() && !separators.back().empty()) {
            token = separators.back().substr(0, 1);
            separators.back().erase(0, 1);
        } else if (is_name(token) && token_after(all, i) == "=") {
            made.locals.push_back(token);
        }
        // It allows no blank between a function and its bracket.
        made.text += token == "if" || token == " " ? "" : token;
        previous = token == " " ? previous : token;
    }
    return made;
}

} // namespace bench
