/** Internal: from text to a syntax tree, or to syntax errors in plain words. */
@NullMarked
package org.ilplang.internal.parser;

import org.jspecify.annotations.NullMarked;
