"""The formulas. They take and return numbers and arrays; logarithms are base 2 unless named."""
