/** Internal: tables in and out, from files as people save them and from databases. */
@NullMarked
package org.ilplang.internal.tables;

import org.jspecify.annotations.NullMarked;
