/** How sweeps scale, on threads and on Spark. */
@NullMarked
package org.ilplang.bench.sweep;

import org.jspecify.annotations.NullMarked;
