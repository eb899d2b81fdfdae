/** Internal: the papers' experiments, and their methods against enumeration. */
@NullMarked
package org.ilplang.bench.papers;

import org.jspecify.annotations.NullMarked;
