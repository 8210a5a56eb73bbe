"""The view, which is all that is on the screen, with its address and its history."""
