/** How loading grows with a file's size. */
@NullMarked
package org.ilplang.bench.loading;

import org.jspecify.annotations.NullMarked;
