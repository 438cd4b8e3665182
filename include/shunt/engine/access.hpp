#pragma once

// What the library itself may do with an expression or a model, and users may not.

#include <shunt/core/fwd.hpp>
#include <shunt/engine/compiled.hpp>

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace shunt::detail {

template <class T>
using shared_compiled = std::shared_ptr<const compiled<T>>;

/// A `Handle` is an `expression` or a `model`.
struct expression_access {
    template <class T>
    [[nodiscard]] static result<expression<T>> make(const program<T, small_storage>& code,
                                                    std::vector<std::string>&& names) {
        return result<expression<T>>{std::in_place,
                                     std::make_shared<const compiled<T>>(code, std::move(names))};
    }
    /// Requires one name for each output of `body`.
    template <class T>
    [[nodiscard]] static model<T> make_model(shared_compiled<T> body,
                                             std::vector<std::string> outputs) {
        return model<T>{std::move(body),
                        std::make_shared<const std::vector<std::string>>(std::move(outputs))};
    }

    /// Requires `!of.empty()`.
    template <class Handle>
    [[nodiscard]] static const auto& body(const Handle& of) noexcept {
        return *of.body_;
    }
    template <class Handle>
    [[nodiscard]] static const auto& shared_body(const Handle& of) noexcept {
        return of.body_;
    }

    // The same handle with another body, which has the same inputs and outputs.
    template <class T>
    [[nodiscard]] static expression<T> with_body(const expression<T>& /*original*/,
                                                 std::type_identity_t<shared_compiled<T>> body) {
        return expression<T>{std::move(body)};
    }
    template <class T>
    [[nodiscard]] static model<T> with_body(const model<T>& original,
                                            std::type_identity_t<shared_compiled<T>> body) {
        return model<T>{std::move(body), original.outputs_};
    }

    template <class List>
    [[nodiscard]] static auto& parameters_of(List& variables) noexcept {
        return variables.held_;
    }
};

/// What an empty expression or model lists.
[[nodiscard]] inline const std::vector<std::string>& no_names() noexcept {
    static const std::vector<std::string> none;
    return none;
}

} // namespace shunt::detail
