package org.ilplang.internal.ortools;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ilplang.spi.SolveContext;

/** Runs a blocking native call on a thread of its own, so that the caller can stop it and pass on its reports. */
final class Supervisor {
    private static final int CHECK_MILLIS = 10;

    private final BlockingQueue<Runnable> reports = new LinkedBlockingQueue<>();

    /** Has the calling thread of {@link #run} make a report. */
    void later(Runnable report) {
        reports.add(report);
    }

    /** Never returns, or throws, before the call has ended: its native memory is freed afterwards. */
    <T> T run(SolveContext context, Supplier<T> call, Runnable interrupt) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(
                call,
                task -> new Thread(
                                () -> {
                                    task.run();
                                    later(() -> {});
                                },
                                "ilp-native")
                        .start());
        boolean interrupted = false;
        RuntimeException failure = null;
        while (!result.isDone() || !reports.isEmpty()) {
            try {
                if (!result.isDone()
                        && (interrupted || failure != null || context.stop().isPresent())) {
                    interrupt.run();
                }
                Runnable report = reports.poll(CHECK_MILLIS, TimeUnit.MILLISECONDS);
                if (report != null && failure == null) {
                    report.run();
                }
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (RuntimeException e) {
                failure = e;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure != null) {
            throw failure;
        }
        return result.join();
    }
}
