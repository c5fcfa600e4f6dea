"""Steel-reinforced sections strengthened with FRP."""
