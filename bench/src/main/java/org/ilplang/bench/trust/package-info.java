/** Checks the solver against enumeration and the exact mode, on models made to be numerically awkward. */
@NullMarked
package org.ilplang.bench.trust;

import org.jspecify.annotations.NullMarked;
