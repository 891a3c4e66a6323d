"""Results, their explicit form and their files."""
