/** Internal: the syntax tree. */
@NullMarked
package org.ilplang.internal.syntax;

import org.jspecify.annotations.NullMarked;
