package org.ilplang.internal.papers.table;

import org.ilplang.form.StopReason;

/** Unwinds a method when a limit strikes. What it found so far is held outside the loops that this leaves. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final StopReason reason;

    public Stopped(StopReason reason) {
        super(reason.toString(), null, false, false);
        this.reason = reason;
    }

    public StopReason reason() {
        return reason;
    }
}
