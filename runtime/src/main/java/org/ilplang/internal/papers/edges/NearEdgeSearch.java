package org.ilplang.internal.papers.edges;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ilplang.form.Progress;
import org.ilplang.form.Solution;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.solve.SolveObserver;
import org.ilplang.internal.solve.SolveRequest;
import org.ilplang.internal.solve.Solver;
import org.ilplang.spi.Method;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/**
 * Algorithm 2 in three stages: each edge with {@code p >= 0}; if that finds nothing, with {@code p} of either sign; and
 * on a large model, edges again with {@code p} of either sign and the demand to beat the best point.
 *
 * <p>With a time limit the stages share it. With none, each sub-problem has a number of nodes.
 */
final class NearEdgeSearch {
    /** A model with more edges than this is large. */
    static final int MANY_EDGES = 50;

    private static final int NODES_WITH_ONE_SIGN = 200;
    private static final int NODES_WITH_EITHER_SIGN = 2000;
    private static final double FIRST_STAGE_SHARE = 0.15;
    private static final int WIDENING_ROUNDS = 6;
    /** A widening round must close a share of the gap to the relaxation; the second once the first has failed. */
    private static final List<Double> DEMANDS = List.of(0.1, 0.01);

    private final Vertex vertex;
    private final Run run;
    private final SolveContext context;
    private final Method solver;
    private final double penalty;
    private long nodes;

    NearEdgeSearch(Vertex vertex, Method solver, double penalty) {
        this.vertex = vertex;
        this.run = vertex.run;
        this.context = run.context();
        this.solver = solver;
        this.penalty = penalty;
    }

    void search(long mostEdges, boolean widen) {
        List<Vertex.Way> all = vertex.ways();
        List<Vertex.Way> ways = all.stream().limit(mostEdges).toList();
        boolean large = all.size() > MANY_EDGES;
        double stageEnd = large && isTimed() ? context.secondsLeft() * (1 - FIRST_STAGE_SHARE) : 0;
        for (int k = 0; k < ways.size() && (k == 0 || context.secondsLeft() > stageEnd); k++) {
            Vertex.Edge edge = vertex.edge(ways.get(k));
            vertex.announce(edge);
            solve(edge, new NearEdgeForm(vertex, edge, penalty, false), NODES_WITH_ONE_SIGN, stageEnd, stageEnd);
        }
        if (!vertex.hasPoint()) {
            searchWithEitherSign(ways, large);
        }
        if (large && widen && vertex.hasPoint()) {
            run.detail("before_widening", run.form().sense().sign() * vertex.bestValue());
            widen(ways);
        }
        run.check();
    }

    private boolean isTimed() {
        return Double.isFinite(context.secondsLeft());
    }

    /** All edges now have the same points, so when one gives none the others are not tried. */
    private void searchWithEitherSign(List<Vertex.Way> ways, boolean large) {
        run.trace(() -> "nothing with p >= 0: p may now take either sign");
        for (Vertex.Way way : large ? ways.subList(0, 1) : ways) {
            if (!solveWithEitherSign(way, Double.POSITIVE_INFINITY).hasValues()) {
                return;
            }
        }
    }

    private void widen(List<Vertex.Way> ways) {
        int failures = 0;
        for (int round = 0; round < WIDENING_ROUNDS && failures < DEMANDS.size(); round++) {
            double gain = DEMANDS.get(failures) * vertex.gap();
            if (gain <= 1e-6 * Math.max(1, Math.abs(vertex.bestValue()))) {
                return;
            }
            run.trace(() -> "widening: p may take either sign, and the value must improve by " + Nearly.text(gain));
            failures += solveWithEitherSign(ways.get(round % ways.size()), vertex.bestValue() - gain)
                            .hasValues()
                    ? 0
                    : 1;
        }
    }

    private Solution solveWithEitherSign(Vertex.Way way, double atMost) {
        Vertex.Edge edge = vertex.edge(way);
        NearEdgeForm form = new NearEdgeForm(vertex, edge, penalty, true);
        run.count("either_sign");
        double left = isTimed() ? context.secondsLeft() : 0;
        // Until there is a first point, nothing is a better use of the time than to look for one.
        boolean first = !vertex.hasPoint();
        return solve(
                edge,
                Double.isFinite(atMost) ? form.atMost(atMost) : form,
                first && isTimed() ? Double.POSITIVE_INFINITY : NODES_WITH_EITHER_SIGN,
                left * 0.75,
                first ? 0 : left * 0.4);
    }

    /** The sub-problem ends when the seconds left fall to {@code endWithPoint} if it has a point, or else to {@code end}. */
    private Solution solve(Vertex.Edge edge, NearEdgeForm form, double nodeLimit, double endWithPoint, double end) {
        int n = vertex.problem.n;
        SolveObserver observer = new SolveObserver() {
            private volatile boolean found;

            @Override
            public void improved(double[] values, Progress progress) {
                found = true;
                vertex.offer(Arrays.copyOf(values, n));
            }

            @Override
            public boolean isCancelled() {
                return context.stop().isPresent() || context.secondsLeft() <= (found ? endWithPoint : end);
            }
        };
        Map<String, Object> options = Map.of("node_limit", nodeLimit, "seed", context.number(Option.SEED));
        Solution solution = Solver.solve(form.build(), solver, new SolveRequest(options, null, null, observer));
        run.addPivots(solution.iterations());
        nodes += solution.nodes();
        run.detail("sub_nodes", nodes);
        vertex.report(
                edge, solution.values().map(values -> Arrays.copyOf(values, n)).filter(vertex::offer));
        return solution;
    }
}
