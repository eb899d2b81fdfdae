package org.ilplang.internal.interpreter;

import org.ilplang.internal.model.Frame;

/** A statement with its names resolved. */
@FunctionalInterface
interface Action {
    /** Where to go next. */
    enum Flow {
        NEXT,
        BREAK,
        CONTINUE,
        /** The first solve was reached, and the host only wanted the model. */
        STOP
    }

    Flow run(Frame frame);
}
