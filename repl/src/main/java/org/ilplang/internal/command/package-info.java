/** Internal: the ilp command, its flags and its exit codes. */
@NullMarked
package org.ilplang.internal.command;

import org.jspecify.annotations.NullMarked;
