"""PDF pages, figures, signing and verifying."""
