/** How fast a host program binds and solves a small model, beside ojAlgo and OR-Tools. */
@NullMarked
package org.ilplang.bench.embed;

import org.jspecify.annotations.NullMarked;
