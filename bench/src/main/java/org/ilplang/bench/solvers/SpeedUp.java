package org.ilplang.bench.solvers;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How much faster a solver is with more threads, on the instances that are long enough to tell. */
final class SpeedUp {
    static final double LONG_SECONDS = 2;

    private SpeedUp() {}

    /**
     * Returns the ratio of the geometric mean times over the seeds, for each instance that takes long on the fewer threads
     * and that some run solves. An unsolved run counts as the limit.
     */
    static Map<String, Double> byInstance(Map<String, List<Score>> few, Map<String, List<Score>> many, double limit) {
        Map<String, Double> ratios = new TreeMap<>();
        few.forEach((instance, slow) -> {
            List<Score> fast = many.getOrDefault(instance, List.of());
            boolean everSolved =
                    slow.stream().anyMatch(Score::isSolved) || fast.stream().anyMatch(Score::isSolved);
            if (everSolved && meanSeconds(slow, limit) > LONG_SECONDS) {
                ratios.put(instance, meanSeconds(slow, limit) / meanSeconds(fast, limit));
            }
        });
        return ratios;
    }

    static double geometricMean(List<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }

    private static double meanSeconds(List<Score> runs, double limit) {
        return geometricMean(runs.stream()
                .map(run -> run.isSolved() ? run.answer().seconds : limit)
                .toList());
    }
}
