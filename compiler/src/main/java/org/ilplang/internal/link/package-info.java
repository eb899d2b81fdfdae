/** Internal: resolving names, from the syntax tree to declarations and nodes. */
@NullMarked
package org.ilplang.internal.link;

import org.jspecify.annotations.NullMarked;
