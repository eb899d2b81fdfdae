/** Internal: the {@code javax.script} engine named ilp. */
@NullMarked
package org.ilplang.internal.scripting;

import org.jspecify.annotations.NullMarked;
