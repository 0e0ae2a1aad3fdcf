written_for: 1.1
