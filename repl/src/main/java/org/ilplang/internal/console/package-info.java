/** Internal: what a session shows on the standard streams. */
@NullMarked
package org.ilplang.internal.console;

import org.jspecify.annotations.NullMarked;
