"""The functions that grammar.lark names after `->`.

Each takes one value for each symbol of its rule; a token is a `Name`. One that can find fault
takes the list of slips first.
"""
