"""Starts frpdesk from a checkout, and builds its packages. None of this is part of the program."""
