/** Internal: the exact mode on public instances. */
@NullMarked
package org.ilplang.bench.exact;

import org.jspecify.annotations.NullMarked;
