/** What several benchmarks share. */
@NullMarked
package org.ilplang.bench.support;

import org.jspecify.annotations.NullMarked;
