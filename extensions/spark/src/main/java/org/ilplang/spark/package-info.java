/** Sweeps of scenarios on Apache Spark. */
@NullMarked
package org.ilplang.spark;

import org.jspecify.annotations.NullMarked;
