/** Internal: canonical forms to and from MPS and CPLEX LP files, and to .ilp files. */
@NullMarked
package org.ilplang.internal.modelfiles;

import org.jspecify.annotations.NullMarked;
