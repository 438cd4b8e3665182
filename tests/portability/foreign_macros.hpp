#pragma once

// The lower-case macros that popular frameworks define, often before any header of shunt is read.
// Here each expands to text that cannot compile, so that even a harmless-looking use is found.

// The standard library has its own defences against these, and is not under test.
#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <memory>
#include <thread>

#define FOREIGN_MACRO_WAS_EXPANDED @

// Qt
#define emit FOREIGN_MACRO_WAS_EXPANDED
#define foreach FOREIGN_MACRO_WAS_EXPANDED
#define forever FOREIGN_MACRO_WAS_EXPANDED
#define signals FOREIGN_MACRO_WAS_EXPANDED
#define slots FOREIGN_MACRO_WAS_EXPANDED

// Arduino
#define bit(...) FOREIGN_MACRO_WAS_EXPANDED
#define constrain(...) FOREIGN_MACRO_WAS_EXPANDED
#define degrees(...) FOREIGN_MACRO_WAS_EXPANDED
#define interrupts(...) FOREIGN_MACRO_WAS_EXPANDED
#define radians(...) FOREIGN_MACRO_WAS_EXPANDED
#define sq(...) FOREIGN_MACRO_WAS_EXPANDED
#define word(...) FOREIGN_MACRO_WAS_EXPANDED

// Unreal Engine
#define check(...) FOREIGN_MACRO_WAS_EXPANDED
#define ensure(...) FOREIGN_MACRO_WAS_EXPANDED
#define verify(...) FOREIGN_MACRO_WAS_EXPANDED

// <windows.h>
#define far FOREIGN_MACRO_WAS_EXPANDED
#define interface FOREIGN_MACRO_WAS_EXPANDED
#define near FOREIGN_MACRO_WAS_EXPANDED
#define small FOREIGN_MACRO_WAS_EXPANDED
