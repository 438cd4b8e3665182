#!/usr/bin/env python3
"""Prints the table in include/shunt/lex/name_classes.hpp from Python's Unicode properties."""

import unicodedata

OTHER, LETTER, FOLLOWER = range(3)


def name_class(code):
    """None for an unassigned code point, which may join either neighbour."""
    character = chr(code)
    category = unicodedata.category(character)
    if category == "Cn":
        return None if code < 0x40000 and not 0x2000 <= code < 0x2C00 else OTHER
    if unicodedata.decomposition(character).startswith("<super>"):
        return OTHER  # 2ⁿ is a power to its writer, never a product with a name
    if category[0] == "L" or category == "Nl":
        return LETTER
    return FOLLOWER if category in ("Mn", "Mc", "Nd") or "₀" <= character <= "₉" else OTHER


current = None
for code in range(0x80, 0x110000):
    found = name_class(code)
    if found not in (None, current):
        current = found
        print(f"0x{code << 2 | found:X},", end=" ")
