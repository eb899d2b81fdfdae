/** Internal: explanations of public infeasible models, checked member by member. */
@NullMarked
package org.ilplang.bench.explain;

import org.jspecify.annotations.NullMarked;
