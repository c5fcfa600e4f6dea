"""What every edition is built on: its rules, the cases that they are given, and the checks that all must make."""
