/** Internal: runs statements, and joins the model to files and methods. */
@NullMarked
package org.ilplang.internal.interpreter;

import org.jspecify.annotations.NullMarked;
