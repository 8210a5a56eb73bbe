"""What a user chooses (a graph, an algorithm and their settings), and its form in a link."""
