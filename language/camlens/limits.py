
# Nodes in the type of one name, written out.
MAX_TYPE_SIZE = 50_000
# Nodes that one definition may spend on instances of large types.
MAX_INSTANCE_WORK = 500_000
# Rows that the coverage check of one match may visit; past it, the match gets no warnings.
MAX_COVERAGE_WORK = 100_000
