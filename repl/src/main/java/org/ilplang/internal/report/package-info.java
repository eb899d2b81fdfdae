/** Internal: the HTML report. */
@NullMarked
package org.ilplang.internal.report;

import org.jspecify.annotations.NullMarked;
