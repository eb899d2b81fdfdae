package org.ilplang.internal.sweep;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works on a stream of inputs with several threads, and hands the results to the caller in the inputs' order. */
public final class InOrder {
    /** How far the others may run ahead of one slow input, for each thread. This is all that is held in memory. */
    private static final int AHEAD = 256;

    private InOrder() {}

    /** An interrupt stops the workers, and is a {@link CancellationException}. No thread outlives the call. */
    public static <T, R> void map(
            Iterator<? extends T> inputs, int threads, Function<T, R> work, Consumer<? super R> results) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            Thread worker = new Thread(task, "ilp-sweep");
            worker.setDaemon(true);
            return worker;
        });
        Queue<Future<R>> open = new ArrayDeque<>();
        try {
            while (inputs.hasNext() || !open.isEmpty()) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                if (inputs.hasNext()
                        && open.size() < (long) AHEAD * threads
                        && (open.isEmpty() || !open.peek().isDone())) {
                    T input = inputs.next();
                    open.add(pool.submit(() -> work.apply(input)));
                } else {
                    results.accept(open.remove().get());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the sweep was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("a scenario could not be run", e);
        } finally {
            stop(pool);
        }
    }

    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.MINUTES);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
