"""From the model to text, one module per format, and from text to files."""
