/** Internal: places in users' files, and what is wrong there. */
@NullMarked
package org.ilplang.internal.source;

import org.jspecify.annotations.NullMarked;
