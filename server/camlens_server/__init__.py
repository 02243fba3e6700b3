"""All of camlens's input and output: the command line and the language server."""
