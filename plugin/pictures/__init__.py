"""Pictures of diagrams and plans."""
