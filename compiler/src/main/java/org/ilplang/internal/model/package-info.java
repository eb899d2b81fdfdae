/** Internal: live declarations, and building the canonical form from them. */
@NullMarked
package org.ilplang.internal.model;

import org.jspecify.annotations.NullMarked;
