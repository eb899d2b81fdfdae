package org.ilplang.internal.command;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C, or a request to terminate, into a cancellation, so that the command can show its best solution. It is a
 * shutdown hook because a signal handler would cost start-up time.
 */
final class Interrupts implements Runnable {
    private static final int SECONDS_OF_GRACE = 10;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile @Nullable Runnable cancel;
    private volatile boolean arrived;
    private volatile int status;

    /** Sets what stops the work. With nothing set, an interrupt ends the process at once. */
    void cancelWith(Runnable action) {
        cancel = action;
    }

    boolean hasArrived() {
        return arrived;
    }

    /** Tells that all output is written. */
    void finish(int exitStatus) {
        status = exitStatus;
        finished.countDown();
    }

    @Override
    public void run() {
        Runnable action = cancel;
        if (action == null || finished.getCount() == 0) {
            return;
        }
        arrived = true;
        action.run();
        try {
            if (finished.await(SECONDS_OF_GRACE, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(status);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
