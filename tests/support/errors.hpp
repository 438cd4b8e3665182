#pragma once

#include <shunt/core/result.hpp>
#include <shunt/diagnose/diagnostic.hpp>

#include <string>

namespace support {

/// `missing_operand@3+1`, or `none`, so that a failed comparison shows the whole difference.
template <class T>
std::string fault(const shunt::result<T>& outcome) {
    if (outcome) {
        return "none";
    }
    const shunt::error& failure = outcome.error();
    return std::string{shunt::code_name(failure.code)} + '@' + std::to_string(failure.offset) +
           '+' + std::to_string(failure.length);
}

} // namespace support
