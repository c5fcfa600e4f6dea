"""The publications that confirm provisions of several editions."""

BARRIS = "Barris (2010)"
FIB = "fib Bulletin 40 (2007)"
GOUDA = "Gouda (2022)"
