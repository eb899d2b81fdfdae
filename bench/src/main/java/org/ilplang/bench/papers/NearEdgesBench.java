package org.ilplang.bench.papers;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ilplang.form.Solution;

/** {@code bench/run near-edges [seconds [folder [name ...]]]}: the instances of Table 4 of the edges paper. */
public final class NearEdgesBench {
    private static final double GOOD = 0.18;

    private NearEdgesBench() {}

    public static void main(String[] arguments) throws IOException {
        double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 60;
        List<Listed> instances = Listed.in(
                arguments.length > 1 ? arguments[1] : Listed.USUAL_FOLDER,
                listed -> !Double.isNaN(listed.nearEdgesPaper()),
                Arrays.stream(arguments).skip(2).toList());
        System.out.println("| instance | optimum | the paper's distance | ours before widening | ours | s |");
        int[] good = new int[3];
        for (Listed listed : instances) {
            Solution solution = Methods.solve(listed.read(), "near_edges", Map.of("time_limit", seconds));
            double value = solution.objective().orElse(Double.NaN);
            double before = ((Number) solution.details().getOrDefault("before_widening", value)).doubleValue();
            double[] distances = {
                listed.distance(listed.nearEdgesPaper()), listed.distance(before), listed.distance(value)
            };
            StringBuilder line =
                    new StringBuilder(String.format(Locale.ROOT, "| %s | %.7g |", listed.name(), listed.objective()));
            for (int k = 0; k < distances.length; k++) {
                good[k] += distances[k] <= GOOD ? 1 : 0;
                line.append(
                        Double.isNaN(distances[k])
                                ? " none |"
                                : String.format(Locale.ROOT, " %.1f%% |", 100 * distances[k]));
            }
            System.out.printf(Locale.ROOT, "%s %.1f |%n", line, solution.seconds());
        }
        System.out.printf("| within 18%%, of %d | | %d | %d | %d | |%n", instances.size(), good[0], good[1], good[2]);
    }
}
