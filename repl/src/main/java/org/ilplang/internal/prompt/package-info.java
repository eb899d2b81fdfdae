/** Internal: the prompt, on a terminal or from a pipe. */
@NullMarked
package org.ilplang.internal.prompt;

import org.jspecify.annotations.NullMarked;
