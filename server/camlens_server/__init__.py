"""All input and output: the command line and the language server."""
