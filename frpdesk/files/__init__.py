"""Design files, schedules and the user's own data."""
