#pragma once

#include <cstdlib>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace support {

using row = std::vector<std::string>;

inline row split(const std::string& line, char separator) {
    row fields{""};
    for (const char c : line) {
        c == separator ? static_cast<void>(fields.emplace_back()) : fields.back().push_back(c);
    }
    return fields;
}

inline std::vector<row> read_rows(const std::string& path, char separator) {
    std::ifstream file{path, std::ios::binary};
    std::vector<row> rows;
    for (std::string line; std::getline(file, line);) {
        rows.push_back(split(line, separator));
    }
    if (rows.empty()) {
        throw std::runtime_error{"nothing to read in " + path};
    }
    return rows;
}

/// The rows of a table in tests/data, without its heading.
inline std::vector<row> cases(const std::string& name) {
    std::vector<row> rows = read_rows(SHUNT_TEST_DATA "/" + name, '\t');
    rows.erase(rows.begin());
    return rows;
}

/// The rows of a public corpus, or nothing where SHUNT_CORPUS_DIR is unset.
inline std::optional<std::vector<row>> corpus(const std::string& name, char separator = '\t') {
    const char* const folder = std::getenv("SHUNT_CORPUS_DIR");
    if (folder == nullptr || *folder == '\0') {
        return std::nullopt;
    }
    return read_rows(std::string{folder} + "/" + name, separator);
}

} // namespace support
