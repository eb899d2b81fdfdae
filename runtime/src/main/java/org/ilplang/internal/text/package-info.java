/** Internal: users' files as text, however they were saved, and the safe replacement of output files. */
@NullMarked
package org.ilplang.internal.text;

import org.jspecify.annotations.NullMarked;
