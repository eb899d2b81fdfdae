package org.ilplang.bench.exact;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ilplang.bench.papers.Listed;
import org.ilplang.bench.papers.Methods;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;

/** {@code bench/run exact [seconds [folder [name ...]]]}: proofs of the Netlib optima and of four integer ones. */
public final class ExactBench {
    private static final List<String> INTEGER = List.of("p0033", "flugpl", "lseu", "stein27");

    private ExactBench() {}

    public static void main(String[] arguments) throws IOException {
        double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 60;
        List<Listed> instances = Listed.in(
                arguments.length > 1 ? arguments[1] : Listed.USUAL_FOLDER,
                listed -> listed.isIn("netlib") || INTEGER.contains(listed.name()),
                Arrays.stream(arguments).skip(2).toList());
        System.out.println("| instance | result | s | digits of the denominator | nodes | details |");
        Map<String, Integer> tally = new TreeMap<>();
        for (Listed listed : instances) {
            CanonicalForm form = listed.read();
            String method = form.integers() == 0 ? "simplex" : "branch_and_cut";
            Solution solution = Methods.solve(form, method, Map.of("exact", true, "time_limit", seconds));
            String result =
                    solution.stoppedBy().isPresent() ? "stopped" : agrees(listed, solution) ? "proven" : "wrong";
            tally.merge(result, 1, Integer::sum);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.2f | %s | %d | %s |%n",
                    listed.name(),
                    result,
                    solution.seconds(),
                    solution.exactObjective()
                            .map(value -> value.denominator().toString().length())
                            .orElse(0),
                    solution.nodes(),
                    solution.details());
        }
        System.out.println(tally);
        if (tally.containsKey("wrong")) {
            System.exit(1);
        }
    }

    private static boolean agrees(Listed listed, Solution solution) {
        if (Double.isNaN(listed.objective())) {
            return solution.status() == Status.INFEASIBLE;
        }
        return solution.status() == Status.OPTIMAL
                && listed.distance(solution.exactObjective().orElseThrow().doubleValue())
                        < (listed.isIn("netlib") ? 1e-6 : 1e-4);
    }
}
