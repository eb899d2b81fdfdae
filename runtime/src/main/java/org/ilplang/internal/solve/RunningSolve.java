package org.ilplang.internal.solve;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ilplang.form.Basis;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Progress;
import org.ilplang.form.StopReason;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** The clock, the options and the observer of one solve. */
final class RunningSolve implements SolveContext {
    private static final double SECONDS_BETWEEN_REPORTS = 0.1;

    /** How long past its time limit a solve may go on to polish its answer. */
    private static final double SECONDS_TO_FINISH = 0.1;

    final Gate gate;
    private final CanonicalForm form;
    private final SolveRequest request;
    private final Map<String, Double> options;
    private final Thread caller = Thread.currentThread();
    private final long started = System.nanoTime();
    private final double timeLimit;
    private OptionalDouble objective = OptionalDouble.empty();
    private OptionalDouble bound = OptionalDouble.empty();
    private long nodes;
    private long iterations;
    private double lastReport;

    RunningSolve(CanonicalForm form, SolveRequest request, Map<String, Double> options) {
        this.form = form;
        this.request = request;
        this.options = options;
        timeLimit = number(Option.TIME_LIMIT);
        gate = new Gate(form, () -> isCancelled() || seconds() > timeLimit + SECONDS_TO_FINISH);
    }

    double seconds() {
        return (System.nanoTime() - started) * 1e-9;
    }

    private boolean isCancelled() {
        return caller.isInterrupted() || request.observer().isCancelled();
    }

    @Override
    public double number(Option option) {
        return options.getOrDefault(option.name(), option.defaultValue());
    }

    @Override
    public Optional<StopReason> stop() {
        if (isCancelled()) {
            return Optional.of(StopReason.CANCELLED);
        }
        return secondsLeft() <= 0 ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
    }

    @Override
    public double secondsLeft() {
        return Double.isInfinite(timeLimit) ? timeLimit : Math.max(0, timeLimit - seconds());
    }

    @Override
    public Optional<double[]> startValues() {
        return Optional.ofNullable(request.startValues())
                .filter(values -> values.length == form.columns())
                .map(double[]::clone);
    }

    @Override
    public Optional<Basis> startBasis() {
        return Optional.ofNullable(request.startBasis())
                .filter(basis ->
                        basis.columns().size() == form.columns() && basis.rows().size() == form.rows());
    }

    @Override
    public void trace(String line) {
        if (flag(Option.TRACE)) {
            request.observer().trace(line);
        }
    }

    @Override
    public void improved(double[] point) {
        double[] values = gate.passing(point);
        if (values == null) {
            return;
        }
        double value = form.objectiveAt(values);
        if (objective.isEmpty() || form.sense().sign() * (value - objective.getAsDouble()) < 0) {
            objective = OptionalDouble.of(value);
            request.observer().improved(values, snapshot());
        }
    }

    @Override
    public void progress(double newBound, long newNodes, long newIterations) {
        bound = Double.isFinite(newBound) ? OptionalDouble.of(newBound) : OptionalDouble.empty();
        nodes = newNodes;
        iterations = newIterations;
        if (seconds() - lastReport >= SECONDS_BETWEEN_REPORTS) {
            lastReport = seconds();
            request.observer().progress(snapshot());
        }
    }

    private Progress snapshot() {
        return new Progress(seconds(), objective, bound, nodes, iterations);
    }
}
