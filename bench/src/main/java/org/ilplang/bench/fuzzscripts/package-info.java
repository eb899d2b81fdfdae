/** Feeds damaged scripts to the language. */
@NullMarked
package org.ilplang.bench.fuzzscripts;

import org.jspecify.annotations.NullMarked;
