/** Seeded mutations of model files and tables. */
@NullMarked
package org.ilplang.bench.fuzzfiles;

import org.jspecify.annotations.NullMarked;
