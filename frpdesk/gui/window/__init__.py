"""The main window: its layout, commands, files and dialogs."""
