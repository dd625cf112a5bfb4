# The point-cloud modules, and the declarations that they share.
