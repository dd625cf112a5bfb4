"""The array functions, one topic a module.

`quatc.xyzw._api` imports these same files a second time. So they import one another, and
`SCALAR_LAST`, relatively; what exists only once they import by its full name.
"""

SCALAR_LAST = False
