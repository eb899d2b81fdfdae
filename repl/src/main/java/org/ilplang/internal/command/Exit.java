package org.ilplang.internal.command;

/** The exit statuses. They are public, and stay for good. */
final class Exit {
    static final int DONE = 0;
    static final int ERROR = 1;
    static final int USAGE = 2;
    static final int NO_SOLUTION = 3;
    static final int INTERRUPTED = 130;
    static final int BROKEN_PIPE = 141;

    private Exit() {}
}
