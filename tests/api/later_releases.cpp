// Runs the files that were added after release 1.0, before `main` runs those that came with it.

#include "later_releases.hpp"

namespace {

[[maybe_unused]] const bool has_used_release_1_1 = [] {
    use_columns_and_reductions();
    use_editor();
    use_eval();
    use_forms_and_languages();
    use_languages();
    use_math();
    use_native();
    use_sinks();
    return true;
}();

} // namespace
