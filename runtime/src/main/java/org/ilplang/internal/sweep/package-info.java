/** Internal: the parts of a sweep: its scenario table, its journal, and ordered work on many threads. */
@NullMarked
package org.ilplang.internal.sweep;

import org.jspecify.annotations.NullMarked;
