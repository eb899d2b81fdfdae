package org.ilplang.bench.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Mark;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;

/** Sets every method of the papers, and the exact mode, against enumeration on seeded random models. */
final class RandomCheck {
    private static final List<String> EXACT =
            List.of("adaptive_cuts", "interval_cuts", "interval_search", "hyperplane", "branch_and_cut");
    private static final List<String> HEURISTIC = List.of("edges", "near_edges");
    private static final List<String> LINEAR = List.of("adaptive", "interval", "simplex");
    private static final double TOLERANCE = 1e-7;

    private final List<String> faults = new ArrayList<>();
    private final Map<String, Integer> tally = new TreeMap<>();

    /** Checks the models of the first seeds, and returns what went wrong. */
    List<String> run(int models) {
        for (int seed = 0; seed < models; seed++) {
            try {
                check(seed);
            } catch (RuntimeException failure) {
                faults.add("seed " + seed + ": " + failure + " at " + failure.getStackTrace()[0]);
            }
        }
        return faults;
    }

    /** Returns how many models had each status, and how many cuts were checked. */
    Map<String, Integer> tally() {
        return tally;
    }

    private void check(int seed) {
        SmallModel model = new SmallModel(seed);
        List<double[]> points = model.points();
        List<Solution> exact = new ArrayList<>();
        for (String method : EXACT) {
            Solution solution = Methods.solve(model.form(), method, options(seed, method));
            exact.add(solution);
            report(seed, method, integerFault(model, points, solution));
            report(seed, method, disagreement(exact.get(0), solution));
        }
        tally.merge(exact.get(0).status().toString(), 1, Integer::sum);
        for (String method : HEURISTIC) {
            report(
                    seed,
                    method,
                    heuristicFault(model, exact.get(0), Methods.solve(model.form(), method, options(seed, method))));
        }
        List<Solution> linear = new ArrayList<>();
        for (String method : LINEAR) {
            Solution solution = Methods.solve(model.form().relaxation(), method, options(seed, method));
            linear.add(solution);
            report(seed, method, linearFault(model, points, solution));
            report(seed, method, disagreement(linear.get(0), solution));
        }
    }

    private static Map<String, Object> options(int seed, String method) {
        return method.equals("simplex") || method.equals("branch_and_cut")
                ? Map.of("seed", seed, "time_limit", 20, "exact", true)
                : Map.of("seed", seed, "time_limit", 20);
    }

    private void report(int seed, String method, String fault) {
        if (!fault.isEmpty()) {
            faults.add("seed " + seed + ", " + method + ": " + fault);
        }
    }

    private static String disagreement(Solution first, Solution other) {
        return first.status() == other.status() && first.exactObjective().equals(other.exactObjective())
                ? ""
                : other.status() + " " + other.exactObjective() + ", but " + first.method() + " gives " + first.status()
                        + " " + first.exactObjective();
    }

    private String integerFault(SmallModel model, List<double[]> points, Solution solution) {
        for (Mark mark : solution.marks()) {
            if (mark.kind() == Mark.Kind.CUT) {
                tally.merge("cuts checked", 1, Integer::sum);
                List<Double> cut = mark.numbers();
                if (points.stream().anyMatch(x -> cut.get(0) * x[0] + cut.get(1) * x[1] > cut.get(2) + TOLERANCE)) {
                    return "the cut " + cut + " removes an integer point";
                }
            }
        }
        return solution.hasValues() && !isWhole(solution)
                ? "the point is not integer"
                : claimFault(model, points, solution);
    }

    private static boolean isWhole(Solution solution) {
        return Arrays.stream(solution.values().orElseThrow()).allMatch(value -> value == Math.rint(value));
    }

    private static String claimFault(SmallModel model, List<double[]> points, Solution solution) {
        CanonicalForm form = model.form();
        return switch (solution.status()) {
            case INFEASIBLE -> points.isEmpty() ? "" : "infeasible, but enumeration finds a point";
            case UNBOUNDED -> solution.ray().filter(model::isRay).isPresent() ? "" : "unbounded, with no valid ray";
            case OPTIMAL -> {
                double value = solution.objective().orElseThrow();
                if (!model.holds(solution.values().orElseThrow(), TOLERANCE)) {
                    yield "the point is not feasible";
                }
                yield points.stream().anyMatch(x -> form.sense().sign() * (form.objectiveAt(x) - value) < -TOLERANCE)
                        ? "enumeration finds a better point than " + value
                        : "";
            }
            default -> "no proof: " + solution.status();
        };
    }

    private String heuristicFault(SmallModel model, Solution truth, Solution solution) {
        if (solution.hasValues()) {
            tally.merge("points from " + solution.method(), 1, Integer::sum);
            if (!isWhole(solution) || !model.holds(solution.values().orElseThrow(), 0)) {
                return "the point is not feasible";
            }
        }
        boolean claims = solution.status() != Status.FEASIBLE && solution.status() != Status.UNKNOWN;
        boolean same = solution.status() == truth.status()
                && Math.abs(solution.objective().orElse(0) - truth.objective().orElse(0)) < TOLERANCE;
        return claims && !same ? "claims " + solution.status() + " " + solution.objective() : "";
    }

    /** An optimum is checked by duality: the duals must price the bounds at exactly the objective's value. */
    private static String linearFault(SmallModel model, List<double[]> points, Solution solution) {
        String fault = claimFault(model, points, solution);
        if (!fault.isEmpty() || solution.status() != Status.OPTIMAL) {
            return fault;
        }
        CanonicalForm form = model.form();
        double[] duals = solution.duals().orElseThrow();
        double[] reduced =
                IntStream.range(0, form.columns()).mapToDouble(form::cost).toArray();
        double priced = form.constant();
        for (int i = 0; i < form.rows(); i++) {
            priced += price(form, duals[i], form.rowLower(i), form.rowUpper(i));
            for (int entry = form.rowStart(i); entry < form.rowEnd(i); entry++) {
                reduced[form.entryColumn(entry)] -= duals[i] * form.entryValue(entry);
            }
        }
        for (int j = 0; j < form.columns(); j++) {
            priced += price(form, reduced[j], form.columnLower(j), form.columnUpper(j));
        }
        return Math.abs(priced - solution.objective().orElseThrow()) < 1e-5 ? "" : "the duals prove only " + priced;
    }

    private static double price(CanonicalForm form, double rate, double lower, double upper) {
        return Math.abs(rate) < 1e-9 ? 0 : rate * (form.sense().sign() * rate > 0 ? lower : upper);
    }
}
