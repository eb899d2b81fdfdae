package org.ilplang.internal.ortools;

import java.util.List;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.spi.Method;
import org.ilplang.spi.MethodException;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** What the native methods share. Their "infeasible" can mean "infeasible or unbounded", so it is told apart here. */
abstract class NativeMethod implements Method {
    private static final double LEAST_IMPROVEMENT = 1e-7;

    /** One call of the native solver. Only a call for the user's own form reports its progress. */
    abstract Solution run(CanonicalForm form, SolveContext context, boolean reports);

    @Override
    public String accepts() {
        return "any model";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.GAP, Option.THREADS, Option.NODE_LIMIT);
    }

    @Override
    public Solution solve(CanonicalForm form, SolveContext context) {
        if (context.stop().isPresent()) {
            return Solution.builder(Status.UNKNOWN)
                    .stoppedBy(context.stop().orElse(null))
                    .build();
        }
        try {
            Solution first = run(form, context, true);
            boolean mayBeUnbounded = first.status() == Status.INFEASIBLE || first.status() == Status.UNBOUNDED;
            return mayBeUnbounded && canImproveForEver(form) ? tellApart(form, context) : first;
        } catch (LinkageError e) {
            throw new MethodException(
                    "the native library of `" + name() + "` cannot be loaded here: " + e.getMessage(),
                    "use `auto`, which is pure Java");
        }
    }

    private static boolean canImproveForEver(CanonicalForm form) {
        return IntStream.range(0, form.columns()).anyMatch(column -> {
            double cost = form.sense().sign() * form.cost(column);
            return cost != 0 && Double.isInfinite(cost > 0 ? form.columnLower(column) : form.columnUpper(column));
        });
    }

    /** With rational data, one feasible point and one improving ray of the relaxation make a model unbounded. */
    private Solution tellApart(CanonicalForm form, SolveContext context) {
        FormBuilder noObjective = form.toBuilder();
        IntStream.range(0, form.columns()).forEach(column -> noObjective.cost(column, 0));
        Solution point = run(noObjective.build(), context, false);
        if (!point.hasValues()) {
            return point.toBuilder().bound(Double.NaN).build();
        }
        CanonicalForm cone = directions(form);
        double[] ray = run(cone, context, false).values().orElse(null);
        boolean improves = ray != null && form.sense().sign() * cone.objectiveAt(ray) < -LEAST_IMPROVEMENT;
        Solution.Builder result = Solution.builder(improves ? Status.UNBOUNDED : Status.FEASIBLE);
        result.values(point.values().orElseThrow());
        return improves
                ? result.ray(ray).build()
                : result.stoppedBy(context.stop().orElse(null))
                        .reason(name() + " found no optimum, but the model has a solution and no ray was found")
                        .build();
    }

    private static CanonicalForm directions(CanonicalForm form) {
        FormBuilder cone = form.relaxation().toBuilder().constant(0);
        for (int column = 0; column < form.columns(); column++) {
            cone.columnLower(column, Double.isFinite(form.columnLower(column)) ? 0 : -1);
            cone.columnUpper(column, Double.isFinite(form.columnUpper(column)) ? 0 : 1);
        }
        for (int row = 0; row < form.rows(); row++) {
            cone.rowLower(row, Double.isFinite(form.rowLower(row)) ? 0 : Double.NEGATIVE_INFINITY);
            cone.rowUpper(row, Double.isFinite(form.rowUpper(row)) ? 0 : Double.POSITIVE_INFINITY);
        }
        return cone.build();
    }

    static int seed(SolveContext context) {
        return Math.floorMod(context.whole(Option.SEED), Integer.MAX_VALUE);
    }
}
