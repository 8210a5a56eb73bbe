"""The browser's modules, and the data that they are sent."""
