#!/usr/bin/env python3
"""Prints the table in include/shunt/diagnose/display_classes.hpp from Python's Unicode properties."""

import unicodedata

COMBINING, NARROW, WIDE, HIDDEN = range(4)


def display_class(code):
    """None for an unassigned code point, which may join either neighbour."""
    character = chr(code)
    category = unicodedata.category(character)
    if code in (0xFFFE, 0xFFFF) or category in ("Cc", "Cf", "Cs", "Zl", "Zp"):
        return HIDDEN
    if category == "Cn":
        return None
    joins_a_hangul_syllable = 0x1160 <= code <= 0x11FF or 0xD7B0 <= code <= 0xD7FF
    if category in ("Mn", "Me") or joins_a_hangul_syllable:
        return COMBINING
    return WIDE if unicodedata.east_asian_width(character) in ("W", "F") else NARROW


current = None
for code in range(0x110000):
    found = display_class(code)
    if found not in (None, current):
        current = found
        print(f"0x{code << 2 | found:X},", end=" ")
