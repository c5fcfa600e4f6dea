"""The one open design: its drafts, undo history, live results and recovery."""
