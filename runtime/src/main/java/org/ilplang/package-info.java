/** Embeds ilp in a JVM program. Start at {@link org.ilplang.Engine}. */
@NullMarked
package org.ilplang;

import org.jspecify.annotations.NullMarked;
