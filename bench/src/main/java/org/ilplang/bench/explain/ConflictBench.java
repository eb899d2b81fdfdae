package org.ilplang.bench.explain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ilplang.bench.papers.Listed;
import org.ilplang.bench.papers.Methods;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Explanation;
import org.ilplang.form.Explanation.Limit;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.internal.explain.Explainer;

/**
 * {@code bench/run explain [folder [name ...]]}: explains each infeasible Netlib model. Fresh solves then check that the
 * conflict is infeasible, that it is feasible without each member in turn, and that the repair works.
 */
public final class ConflictBench {
    private static final double INF = Double.POSITIVE_INFINITY;

    private ConflictBench() {}

    public static void main(String[] arguments) throws IOException {
        List<Listed> instances = Listed.in(
                arguments.length > 0 ? arguments[0] : Listed.USUAL_FOLDER,
                listed -> listed.isIn("infeasible"),
                Arrays.stream(arguments).skip(1).toList());
        System.out.println("| instance | rows | members | result | changes | repaired | s |");
        Map<String, Integer> tally = new TreeMap<>();
        for (Listed listed : instances) {
            CanonicalForm form = listed.read();
            long started = System.nanoTime();
            Solution solution = Methods.solve(form, "simplex", Map.of());
            Explanation explanation =
                    Explainer.explain(form, solution, Explainer.USUAL_SECONDS - solution.seconds(), () -> false);
            double seconds = (System.nanoTime() - started) * 1e-9;
            String result = solution.status() == Status.INFEASIBLE
                    ? check(form, explanation)
                    : "solved as " + solution.status();
            tally.merge(result, 1, Integer::sum);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %s | %d | %s | %.2f |%n",
                    listed.name(),
                    form.rows(),
                    explanation.conflict().size(),
                    result,
                    explanation.repair().size(),
                    status(repaired(form, explanation), false),
                    seconds);
        }
        System.out.println(tally);
        if (tally.containsKey("wrong")) {
            System.exit(1);
        }
    }

    private static String check(CanonicalForm form, Explanation explanation) {
        List<Limit> conflict = explanation.conflict();
        if (status(only(form, conflict), true) != Status.INFEASIBLE) {
            return "wrong";
        }
        for (int dropped = 0; dropped < conflict.size() && explanation.minimal(); dropped++) {
            List<Limit> rest = new ArrayList<>(conflict);
            rest.remove(dropped);
            if (status(only(form, rest), false) != Status.OPTIMAL) {
                return "wrong";
            }
        }
        return explanation.minimal() ? "irreducible" : "not minimal";
    }

    private static Status status(CanonicalForm form, boolean exact) {
        return Methods.solve(form, "simplex", Map.of("exact", exact)).status();
    }

    private static CanonicalForm only(CanonicalForm form, List<Limit> limits) {
        FormBuilder builder = withoutObjective(form);
        IntStream.range(0, form.columns())
                .forEach(j -> builder.columnLower(j, -INF).columnUpper(j, INF));
        IntStream.range(0, form.rows()).forEach(i -> builder.rowLower(i, -INF).rowUpper(i, INF));
        limits.forEach(limit -> set(builder, limit, limit.value()));
        return builder.build();
    }

    private static CanonicalForm repaired(CanonicalForm form, Explanation explanation) {
        FormBuilder builder = withoutObjective(form);
        explanation.repair().forEach(change -> set(builder, change.limit(), change.to()));
        return builder.build();
    }

    private static FormBuilder withoutObjective(CanonicalForm form) {
        FormBuilder builder = form.toBuilder();
        IntStream.range(0, form.columns()).forEach(j -> builder.cost(j, 0));
        return builder;
    }

    private static FormBuilder set(FormBuilder builder, Limit limit, double value) {
        int index = limit.subject().index();
        if (limit.side() == Explanation.Side.LOWER) {
            return limit.subject().isConstraint() ? builder.rowLower(index, value) : builder.columnLower(index, value);
        }
        return limit.subject().isConstraint() ? builder.rowUpper(index, value) : builder.columnUpper(index, value);
    }
}
