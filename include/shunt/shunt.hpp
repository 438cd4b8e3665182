#pragma once

#include <shunt/evaluate.hpp>
#include <shunt/parse.hpp>
