"""Published models by subject."""
