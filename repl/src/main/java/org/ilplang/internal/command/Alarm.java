package org.ilplang.internal.command;

import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Interrupts the thread that set it, unless it is closed first. Before there is a session, nothing else stops a parse. */
final class Alarm implements AutoCloseable {
    /** A short script is read whatever the limit, so that its mistakes are shown. */
    private static final double LEAST_SECONDS = 1;

    private final Thread owner = Thread.currentThread();
    private @Nullable Timer timer;
    private boolean hasRung;

    /** With an infinite time it never rings. */
    Alarm(double seconds) {
        if (seconds < Integer.MAX_VALUE) {
            timer = new Timer(true);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            ring();
                        }
                    },
                    (long) (1000 * Math.max(seconds, LEAST_SECONDS)));
        }
    }

    private synchronized void ring() {
        if (timer != null) {
            hasRung = true;
            owner.interrupt();
        }
    }

    synchronized boolean hasRung() {
        return hasRung;
    }

    @Override
    public synchronized void close() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
        if (hasRung) {
            Thread.interrupted();
        }
    }
}
