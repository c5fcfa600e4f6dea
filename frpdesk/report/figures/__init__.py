"""The report's vector drawings. Line styles and shapes carry the meaning, so they read in black and white."""
