"""The window: a thin view over one document with an undo stack."""
