/** The check on the public instances. */
@NullMarked
package org.ilplang.bench.instances;

import org.jspecify.annotations.NullMarked;
