/** Internal: linear expressions, linearisations, and the matrix that they fill. */
@NullMarked
package org.ilplang.internal.linear;

import org.jspecify.annotations.NullMarked;
