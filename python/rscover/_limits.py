"""Limits on the numbers that users give."""

MOST_BITS = 576  # of any symbol
FIRST_ROUNDED_FLOAT = 2**53  # the least float that another integer rounds to
