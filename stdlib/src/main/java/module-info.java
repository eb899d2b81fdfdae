// The standard library. It holds only scripts, and is open so that they can be read as resources.
open module org.ilplang.stdlib {}
