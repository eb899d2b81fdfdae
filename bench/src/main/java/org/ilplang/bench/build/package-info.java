/** How fast models are built, beside GLPK and a hand-written loop. */
@NullMarked
package org.ilplang.bench.build;

import org.jspecify.annotations.NullMarked;
