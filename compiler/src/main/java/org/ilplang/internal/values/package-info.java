/** Internal: numbers, strings, sets and tables as a running script holds them. */
@NullMarked
package org.ilplang.internal.values;

import org.jspecify.annotations.NullMarked;
