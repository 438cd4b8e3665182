#include "native/fixtures.hpp"

#include <shunt/columns.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#if SHUNT_NATIVE_CODE && defined(__linux__)
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#if SHUNT_NATIVE_CODE && (defined(__linux__) || defined(_WIN32))

namespace {
namespace memory_test {

using namespace native_fixtures;

/// "r-x" or the like, and "none" where nothing is mapped.
std::string protection_at(std::uintptr_t address) {
#ifdef _WIN32
    MEMORY_BASIC_INFORMATION found{};
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    VirtualQuery(reinterpret_cast<const void*>(address), &found, sizeof found);
    if (found.State == MEM_FREE) {
        return "none";
    }
    return found.Protect == PAGE_EXECUTE_READ ? "r-x" : "other";
#else
    std::ifstream maps{"/proc/self/maps"};
    for (std::string line; std::getline(maps, line);) {
        const std::uintptr_t first = std::stoull(line, nullptr, 16);
        const std::uintptr_t end = std::stoull(line.substr(line.find('-') + 1), nullptr, 16);
        if (first <= address && address < end) {
            return line.substr(line.find(' ') + 1, 3);
        }
    }
    return "none";
#endif
}

TEST_CASE("code cannot be written to, and goes with the last copy") {
    if (lacks_native_code()) {
        return;
    }
    shunt::expression<double> first = native(shunt::compile("x*x + 1").value());
    const auto* const code = shunt::detail::expression_access::body(first).native();
    const auto scalar = reinterpret_cast<std::uintptr_t>(code->entry);
    const auto loop = reinterpret_cast<std::uintptr_t>(code->column_loop({}));
    shunt::expression<double> second = first;
    first = {};
    CHECK(protection_at(scalar) == "r-x");
    CHECK(protection_at(loop) == "r-x");
    CHECK(second(3) == 10);
    second = {};
    CHECK(protection_at(scalar) != "r-x");
    CHECK(protection_at(loop) != "r-x");
}

#ifdef __linux__

TEST_CASE("where the system refuses executable memory, the other engines run") {
    constexpr int set_memory_deny_write_execute = 65; // PR_SET_MDWE, from Linux 6.3
    constexpr int unsupported = 2;
    const auto slow = shunt::compile("2x + 1").value();
    const auto earlier = native(slow);
    const pid_t child = fork(); // since the refusal cannot be undone
    if (child == 0) {
        if (prctl(set_memory_deny_write_execute, 1UL, 0UL, 0UL, 0UL) != 0) {
            std::_Exit(unsupported);
        }
        const auto later = shunt::to_native(slow);
        const std::vector<double> xs(100, 3);
        std::vector<double> out(xs.size());
        const bool has_columns = shunt::evaluate_columns(earlier, {xs}, out) && out.back() == 7;
        std::_Exit(!later.is_native() && later(3) == 7 && has_columns ? EXIT_SUCCESS
                                                                      : EXIT_FAILURE);
    }
    int status = 0;
    REQUIRE(waitpid(child, &status, 0) == child);
    REQUIRE(WIFEXITED(status));
    if (WEXITSTATUS(status) == unsupported) {
        WARN("skipped: this kernel cannot be told to refuse executable memory");
    } else {
        CHECK(WEXITSTATUS(status) == EXIT_SUCCESS);
    }
}

#endif

} // namespace memory_test
} // namespace

#endif
