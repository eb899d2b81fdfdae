/** Internal: expressions and constraints with their names resolved, ready to run. */
@NullMarked
package org.ilplang.internal.nodes;

import org.jspecify.annotations.NullMarked;
