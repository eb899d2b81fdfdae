/** Internal: HiGHS, SCIP and CP-SAT as methods. No native library is loaded before a solve needs it. */
@NullMarked
package org.ilplang.internal.ortools;

import org.jspecify.annotations.NullMarked;
