# The point-cloud module, and what its includes share.
