"""One module a view, each making a `View` of a `Trace`."""
