/** Internal: the dense table of fractions on which the papers' exact methods pivot. */
@NullMarked
package org.ilplang.internal.papers.table;

import org.jspecify.annotations.NullMarked;
