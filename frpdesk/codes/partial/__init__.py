"""Editions that frpdesk holds only in part, for comparison and for older structures. None can pass a member."""
