#pragma once

#include "everything.hpp"

// What release 1.1 added.
void use_columns_and_reductions();
void use_editor();
void use_eval();
void use_forms_and_languages();
void use_languages();
void use_math();
void use_native();
void use_sinks();
