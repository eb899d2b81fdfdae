package org.ilplang.internal.papers.edges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ilplang.form.Mark;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.form.StopReason;
import org.ilplang.internal.check.Completion;
import org.ilplang.internal.check.Feasibility;
import org.ilplang.internal.check.LinearSolver;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.solve.Stopped;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.spi.MethodException;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;
import org.jspecify.annotations.Nullable;

/** The relaxation's optimal vertex {@code x*}, its edges {@code x* + λd}, and the best integer point found from them. */
final class Vertex {
    /** A rate below this is rounding error. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The nonbasic variable that leaves its bound along an edge, the way it goes, and what one unit of it costs. */
    record Way(int variable, int sign, double loss) {}

    /** The direction is over the columns; {@code reach} is the greatest λ, and may be infinite. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Edge(String name, double[] d, double reach) {}

    final Run run;
    final Problem problem;
    final double[] x;
    private final Simplex simplex;
    private final boolean[] hasContinuous;
    private final double bound;
    private double @Nullable [] best;

    private Vertex(Run run, Problem problem, Simplex simplex) {
        this.run = run;
        this.problem = problem;
        this.simplex = simplex;
        x = simplex.values();
        Arrays.setAll(
                x, j -> problem.integer[j] && Math.abs(x[j] - Math.rint(x[j])) < NEGLIGIBLE ? Math.rint(x[j]) : x[j]);
        bound = simplex.bound();
        hasContinuous = new boolean[problem.m];
        for (int i = 0; i < problem.m; i++) {
            hasContinuous[i] = Arrays.stream(problem.rows.index, problem.rows.start[i], problem.rows.start[i + 1])
                    .anyMatch(j -> !problem.integer[j]);
        }
    }

    /** Solves the relaxation, and lets a search go along the edges unless its optimum is integer already. */
    static Solution search(Run run, String method, Consumer<Vertex> search) {
        if (run.form().integers() == 0) {
            throw new MethodException(
                    "`" + method + "` looks for integer points, and this model has no integer variables",
                    "use `simplex`");
        }
        SolveContext context = run.context();
        Problem problem = Problem.of(run.form());
        LinearSolver solver = new LinearSolver(
                problem, context.whole(Option.SEED), () -> context.stop().isPresent(), Long.MAX_VALUE);
        LpStatus status = solver.solve(null, true);
        run.addPivots(solver.iterations());
        return switch (status) {
            case OPTIMAL -> new Vertex(run, problem, solver.simplex()).explore(search);
            case INFEASIBLE -> run.solution(Status.INFEASIBLE).build();
            case UNBOUNDED ->
                unknown(run, "the relaxation is unbounded, so it has no optimal vertex; use `branch_and_cut`");
            case STOPPED ->
                run.solution(Status.UNKNOWN)
                        .stoppedBy(context.stop().orElse(StopReason.CANCELLED))
                        .build();
            default -> unknown(run, "rounding errors defeated the relaxation; rescale the model");
        };
    }

    private static Solution unknown(Run run, String reason) {
        return run.solution(Status.UNKNOWN).reason(reason).build();
    }

    private Solution explore(Consumer<Vertex> search) {
        run.trace(() -> "relaxation: " + describe(x));
        run.mark(Mark.Kind.POINT, "relaxation", x);
        run.progress(run.form().sense().sign() * bound);
        StopReason stop = null;
        try {
            if (!isWhole(x) || complete(x).isEmpty()) {
                search.accept(this);
            }
        } catch (Stopped stopped) {
            stop = stopped.reason();
        }
        Status status = best == null
                ? Status.UNKNOWN
                : gap() <= NEGLIGIBLE * Math.max(1, Math.abs(bound)) ? Status.OPTIMAL : Status.FEASIBLE;
        return run.solution(status)
                .values(best)
                .bound(run.form().sense().sign() * bound)
                .stoppedBy(status == Status.OPTIMAL ? null : stop)
                .reason(
                        best == null && stop == null
                                ? "the edges gave no integer point, which proves nothing; use `branch_and_cut`"
                                : null)
                .build();
    }

    /** Returns the edges' nonbasic variables, those of least reduced cost first. */
    List<Way> ways() {
        List<Way> ways = new ArrayList<>();
        for (int k = 0; k < problem.n + problem.m; k++) {
            if (!simplex.isBasic(k) && lower(k) < upper(k)) {
                double loss = Math.abs(simplex.reducedCost(k));
                ways.add(new Way(k, simplex.state(k) == Simplex.AT_UPPER ? -1 : 1, loss));
                if (Double.isInfinite(lower(k)) && Double.isInfinite(upper(k))) {
                    ways.add(new Way(k, -1, loss));
                }
            }
        }
        ways.sort(Comparator.comparingDouble(Way::loss));
        return ways;
    }

    private double lower(int k) {
        return k < problem.n ? problem.lower[k] : problem.rowLower[k - problem.n];
    }

    private double upper(int k) {
        return k < problem.n ? problem.upper[k] : problem.rowUpper[k - problem.n];
    }

    /** Continuous columns are not tied to the edge, so only integer ones, and rows of those, end it. */
    Edge edge(Way way) {
        run.check();
        double[] change = simplex.tableauColumn(way.variable);
        double reach = Double.POSITIVE_INFINITY;
        for (int k = 0; k < change.length; k++) {
            change[k] = Math.abs(change[k]) < NEGLIGIBLE ? 0 : way.sign * change[k];
            if (change[k] != 0 && (k < problem.n ? problem.integer[k] : !hasContinuous[k - problem.n])) {
                reach = Math.min(
                        reach, Math.max(0, ((change[k] > 0 ? upper(k) : lower(k)) - simplex.value(k)) / change[k]));
            }
        }
        String name = way.variable < problem.n
                ? run.form().columnLabels().name(way.variable)
                : run.form().rowLabels().name(way.variable - problem.n);
        return new Edge("the edge of " + name, Arrays.copyOf(change, problem.n), reach);
    }

    /** Counts, traces and draws an edge that is about to be searched. */
    void announce(Edge edge) {
        run.count("edges");
        run.trace(() -> edge.name + ": d = " + Nearly.text(edge.d) + ", 0 <= λ <= " + Nearly.text(edge.reach));
        if (run.draws()) {
            double[] end = along(edge, Double.isFinite(edge.reach) ? edge.reach : 100);
            run.mark(Mark.Kind.EDGE, edge.name, x[0], x[1], end[0], end[1]);
        }
    }

    double[] along(Edge edge, double lambda) {
        double[] point = new double[x.length];
        Arrays.setAll(point, j -> x[j] + lambda * edge.d[j]);
        return point;
    }

    private boolean isWhole(double[] point) {
        return IntStream.range(0, problem.n).allMatch(j -> !problem.integer[j] || Numerics.isWhole(point[j]));
    }

    /** Rounds the integer columns and solves for the others. Returns the point if it is feasible, and keeps the best. */
    Optional<double[]> complete(double[] point) {
        Completion completion =
                Completion.of(problem, point, () -> run.context().stop().isPresent());
        return completion.status == LpStatus.OPTIMAL && offer(completion.values)
                ? Optional.of(completion.values)
                : Optional.empty();
    }

    /** Returns whether the point is feasible, and keeps it if it is the best. */
    boolean offer(double[] point) {
        if (!Feasibility.of(problem, point).holds()) {
            return false;
        }
        if (problem.objectiveAt(point) < bestValue()) {
            best = point;
            run.context().improved(point);
        }
        return true;
    }

    /** Counts, traces and draws what an edge gave. */
    void report(Edge edge, Optional<double[]> point) {
        run.trace(() ->
                edge.name + point.map(found -> " gives " + describe(found)).orElse(" gives no integer point"));
        point.ifPresent(found -> {
            run.count("points");
            run.mark(Mark.Kind.POINT, "integer point", found);
        });
    }

    private String describe(double[] point) {
        return Nearly.text(point) + ", value " + Nearly.text(run.form().objectiveAt(point));
    }

    boolean hasPoint() {
        return best != null;
    }

    /** Returns the best point's value in the problem's own terms, which minimise; infinity if there is none. */
    double bestValue() {
        return best == null ? Double.POSITIVE_INFINITY : problem.objectiveAt(best);
    }

    /** Returns the distance from the best point to the relaxation's value. */
    double gap() {
        return bestValue() - bound;
    }
}
