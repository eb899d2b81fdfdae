/** Internal: .xlsx workbooks as tables. */
@NullMarked
package org.ilplang.internal.excel;

import org.jspecify.annotations.NullMarked;
