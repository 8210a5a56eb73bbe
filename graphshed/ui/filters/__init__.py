"""The Filter menu, and the chips that show what it has done."""
