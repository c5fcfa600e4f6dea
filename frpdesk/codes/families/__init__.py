"""What the editions of one tradition share."""
